// Without KaTeX, each formula stays on the page as its TeX.
function typeset() {
  for (const formula of document.querySelectorAll(".math:not(.typeset)")) {
    katex.render(formula.textContent, formula, { displayMode: formula.classList.contains("display"), throwOnError: false });
    formula.classList.add("typeset");
  }
}

if (window.katex) typeset();
else document.getElementById("katex").addEventListener("load", typeset);

// On a narrow screen the contents stand above the text, where a long list would hide it.
if (matchMedia("(max-width: 1099px)").matches) document.querySelector("nav details")?.removeAttribute("open");
