"use strict";
const field = document.querySelector("input");
const lines = [...document.querySelectorAll("section p")];
// Accents and the vowel points of Arabic and Hebrew need not be typed. Indic vowel signs must be.
const plain = (text) => text.toLowerCase().normalize("NFD").replace(/[\u0300-\u036f\u0591-\u05c7\u0640\u064b-\u065f\u0670]/g, "").replace(/[\u2019\u02bc\ua78c]/g, "'");
const spaced = (text) => " " + text.replace(/[^\p{L}\p{M}\p{N}']+/gu, " ");
let texts;

function search() {
  texts ??= lines.map((line) => {
    const own = [...line.querySelectorAll(".k, .f, .m")].map((each) => each.firstChild?.data ?? "");
    const whole = plain(own.join("\n"));
    return { whole, words: spaced(whole) };
  });
  const wanted = plain(field.value.trim());
  const start = spaced(wanted).trim();
  // The beginnings of words, and only if none has it, their insides.
  let found = texts.map((text) => !wanted || (start !== "" && text.words.includes(" " + start)));
  if (!found.includes(true) || /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u.test(wanted)) {
    found = texts.map((text) => text.whole.includes(wanted));
  }
  lines.forEach((line, at) => { line.hidden = !found[at]; });
  for (const part of document.querySelectorAll("article")) {
    part.hidden = !part.querySelector("p:not([hidden])");
  }
  document.body.classList.toggle("searching", wanted !== "");
  document.getElementById("nothing").hidden = !wanted || found.includes(true);
}

field.hidden = false;
field.addEventListener("input", () => { search(); scrollTo(0, 0); });
// A link may lead to an entry that the search has hidden.
document.addEventListener("click", (event) => {
  if (field.value && event.target.closest("a")) { field.value = ""; search(); }
});
