"use strict";

// Turns a scan that was taken sideways, a quarter at a time.
for (const figure of document.querySelectorAll(".scan")) {
  const image = figure.querySelector("img");
  const canvas = document.createElement("canvas");
  let quarters = 0;
  figure.querySelector("button").onclick = () => {
    const { naturalWidth: width, naturalHeight: height } = image;
    if (!width) return;
    quarters += 1;
    [canvas.width, canvas.height] = quarters % 2 ? [height, width] : [width, height];
    const pen = canvas.getContext("2d");
    pen.translate(canvas.width / 2, canvas.height / 2);
    pen.rotate((quarters * Math.PI) / 2);
    pen.drawImage(image, -width / 2, -height / 2);
    image.replaceWith(canvas);
  };
}
