#set document(date: none)
#set text(font: "New Computer Modern", size: 11pt)
#set par(leading: 0.62em, spacing: 1.05em, linebreaks: "simple")
#set list(indent: 1em, spacing: 0.85em)
#set math.mat(delim: "[", row-gap: 0.4em, column-gap: 0.9em)
#show raw: set text(size: 8.6pt)
#let ink = (
  black: black, grey: rgb("707070"), blue: rgb("1f4e9c"), red: rgb("b3261e"), green: rgb("1e7339"),
)
#let rule = 0.45pt

// Shrinks its contents if they are too wide, or too tall for a page.
#let fit(body) = layout(room => {
  let size = measure(body)
  let factor = calc.min(
    1, room.width / calc.max(size.width, 1pt), 22cm / calc.max(size.height, 1pt),
  )
  if factor < 1 { scale(factor * 100%, reflow: true, box(width: size.width + 0.1pt, body)) } else { body }
})
#let displayed(body) = block(width: 100%, breakable: false, above: 1.3em, below: 1.5em, align(center, body))
#let tall = text.with(top-edge: "bounds", bottom-edge: "bounds")
#let words(body) = math.class("normal", text(font: "New Computer Modern", body))
#let name(body) = math.class("normal", text(font: "New Computer Modern", style: "italic", body))
#let full-size = text.with(font: "New Computer Modern Math")
#let boxed-formula(body) = box(stroke: rule, inset: (x: 3pt), outset: (y: 3pt), tall(body))
#let list-item(body) = block(spacing: 0.9em, pad(left: 2.5em, body))
#let hanging-label(label) = box(width: 0pt, move(dx: -10.5em, box(width: 10em, align(right, label))))
// A comma after which a line may break.
#let pause = $#h(0pt) class("binary", \,) #h(0pt)$

// Headings take their text, then what stands at the right margin.
#let heading-line(size, title, aside) = grid(
  columns: (1fr, auto), column-gutter: 1em, align: (left, right + bottom),
  text(size: size, weight: "bold", title), text(size: 10pt, aside),
)
#let question-heading(title, aside) = block(
  sticky: true, breakable: false, above: 2.1em, stroke: (bottom: rule), inset: (bottom: 6pt),
  heading-line(12pt, title, aside),
)
#let step-heading(title, aside) = block(
  sticky: true, breakable: false, above: 1.6em, heading-line(11pt, title, aside),
)
#let tightly(body) = {
  set text(size: 10pt)
  set par(leading: 0.52em, spacing: 0.75em)
  set list(spacing: 0.6em)
  body
}
#let statement = block.with(width: 100%, stroke: rule, inset: 9pt)

#let tableau-gap = 1.3em
#let equations-gap = 0.5em
#let ruled(side, across, down, rows, ..gaps) = math.mat(
  delim: none, align: side, augment: (hline: across, vline: down, stroke: rule), ..gaps, ..rows.pos(),
)
#let tableau(side: center, across: (), down: (), ..rows) = ruled(side, across, down, rows, column-gap: tableau-gap, row-gap: 0.65em)
#let equations(side: center, across: (), down: (), ..rows) = ruled(side, across, down, rows, column-gap: equations-gap, row-gap: 0.4em)
#let tableau-grid = grid.with(inset: (x: tableau-gap / 2, y: 0.5em))
#let equations-grid = grid.with(inset: (x: equations-gap / 2, y: 0.35em))
#let pivot(body) = box(stroke: 0.8pt, inset: (x: 3pt), outset: (y: 2.5pt), tall(body))
#let shaded = grid.cell.with(fill: luma(88%))
#let wrong(body) = box(text(fill: ink.red, {
  box(stroke: (bottom: 0.7pt + ink.red), outset: (bottom: 2.5pt), tall(body))
  $zws^bold(times)$
}))
#let carried(body) = box(text(fill: ink.blue, tall(body) + $zws^dagger$))
#let corrected(body) = box(inset: (left: 0.25em), text(fill: ink.green, $arrow.r thin$ + tall(body)))
#let struck(body) = box(inset: (x: 2pt), context {
  let (width,) = measure(body)
  box(place(dx: -2pt, dy: -0.27em, line(length: width + 4pt, stroke: 0.7pt + ink.grey)))
  text(fill: ink.grey, tall(body))
})
#let cornered(corner, body) = {
  place(top + right, dx: 0.35em, dy: -0.2em, text(size: 9pt, corner))
  pad(top: 0.8em, left: 0.5em, body + box(hide(text(size: 9pt, corner))))
}

#let canvas(width, height, body) = box(width: width, height: height, align(top + left, tall(body)))
#let (jump, go) = (curve.move, curve.line)
#let disc((x, y), radius, outline, fill) = place(
  dx: x - radius, dy: y - radius, circle(radius: radius, stroke: 0.6pt + outline, fill: fill),
)
