// A crop that cannot be drawn is taken away. The quoted line beside it still shows the number.
for (const picture of document.querySelectorAll(".crop img")) {
  const hide = () => picture.closest(".crop").remove();
  picture.addEventListener("error", hide);
  if (picture.complete && picture.currentSrc && !picture.naturalWidth) hide();
}
