// A crop that cannot be drawn is taken away. The quoted line beside it still shows the number.
for (const picture of document.querySelectorAll(".crop img")) {
  const hide = () => picture.closest(".crop").remove();
  picture.addEventListener("error", hide);
  if (picture.complete && picture.currentSrc && !picture.naturalWidth) hide();
}

// The next question may load under the pointer between the two clicks of a double click.
document.querySelector(".questions")?.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest("button")) event.preventDefault();
});
