// The waiting page sends the user's form again after a pause.
const form = document.querySelector("[data-resend-after]");
const timer = setTimeout(() => form.requestSubmit(), 1000 * form.dataset.resendAfter);
form.addEventListener("submit", () => clearTimeout(timer));
