// The boxes and corner codes of a booklet. Lengths are numbers of points.

// Notes where it stands, so that the place of every box in it is known.
#let panel(number, height, body) = block(
  width: 100%, height: height * 1pt, breakable: false, above: 10pt, below: 10pt, {
    place(top + left, context {
      let (page, x, y) = here().position()
      [#metadata((number, page, x.pt(), y.pt())) <booklet>]
    })
    set text(size: 10pt)
    body
  },
)
#let at(x, y, body) = place(top + left, dx: x * 1pt, dy: y * 1pt, body)
#let frame(x, y, width, height) = at(x, y, rect(
  width: width * 1pt, height: height * 1pt, stroke: 0.7pt + luma(25%),
))
#let faint-rule(x, y, width) = at(x, y, line(length: width * 1pt, stroke: 0.4pt + luma(86%)))
#let words-at(x, y, width, height, side, body) = at(x, y, box(
  width: width * 1pt, height: height * 1pt, align(side + horizon, body),
))
#let advice(body) = block(sticky: true, above: 12pt, text(size: 9.5pt, style: "italic", body))

// `codes` holds each page's four drawings, and `corners` where they go.
#let corner-codes(codes, corners, size) = context {
  let page = here().page()
  if page <= codes.len() {
    for ((x, y), drawing) in corners.zip(codes.at(page - 1)) {
      at(x, y, image(bytes(drawing), format: "svg", width: size * 1pt))
    }
  }
}
#let between-codes(x, y, width, height, body) = at(x, y, box(
  width: width * 1pt, height: height * 1pt, align(center + horizon, text(size: 9pt, body)),
))
