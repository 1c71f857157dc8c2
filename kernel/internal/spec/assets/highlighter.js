// Highlights Myhill in JupyterLab 4 and Notebook 7, and loads the rest of the extension from lab/.
//
// Both load an extension as a module-federation container: an object with init and get.
// This one is written by hand and borrows CodeMirror from the page, so it needs no build.
(function () {
  "use strict";

  const settings = SETTINGS; // filled in by "myhill install"

  const builtins = new Set(settings.builtins);
  const machines = new Set(["dfa", "nfa", "gnfa"]);
  const keywords = new Set(["assert", "over", "in", "not", "and", "or", "implies", "mod"]);
  const declarations = new Set(["states", "start", "accept", "final"]);
  const constants = new Set(["true", "false", "none", "eps", "ε", "ϵ", "λ", "Λ", "Σ", "Sigma"]);

  // word styles a name or a numeral. In a machine's block most of them are states and symbols.
  function word(text, stream, state, first) {
    const called = stream.match(/^\(/, false);
    if (state.block) {
      if (first && declarations.has(text) && !stream.match(/^\s*(->|→)/, false)) return "keyword";
      if (called && (text === "δ" || text === "delta")) return "keyword";
      return constants.has(text) ? "atom" : null;
    }
    if (called) return builtins.has(text) ? "variableName.standard" : null;
    if (keywords.has(text)) return "keyword";
    if (machines.has(text)) {
      state.heading = true;
      return "keyword";
    }
    if (constants.has(text)) return "atom";
    return /^\d+$/.test(text) ? "number" : null;
  }

  function bracket(sign, state, afterOver) {
    if ("([{".includes(sign)) {
      state.depth++;
      if (sign === "{" && state.heading && !afterOver) {
        state.heading = false;
        state.block = state.depth;
        state.first = true;
      }
    } else {
      if (state.depth === state.block) state.block = 0;
      state.depth = Math.max(0, state.depth - 1);
    }
    return "bracket";
  }

  function token(stream, state) {
    if (stream.sol()) state.first = true;
    if (stream.eatSpace()) return null;
    const { first, previous } = state;
    state.first = false;
    state.previous = "";

    // Inside brackets, #a(w) counts a symbol.
    if (state.depth > 0 && !state.block && stream.match(/^#_?[\p{L}\p{N}](?=\()/u)) return "variableName.standard";
    if (stream.match(/^#.*/)) return "comment";
    if (stream.match(/^["“”](\\.|[^"“”\\])*["“”]?/)) return "string";
    if (stream.match(/^\/(\\.|"[^"]*"|[^/\\])*\//) && !state.block) return "string.special";
    if (stream.current().startsWith("/")) {
      if (previous === ":" || stream.match(/^\s*($|[;}#])/, false)) return "string.special";
      stream.backUp(stream.current().length - 1); // the corner of a table, as in Σ/Q
      return null;
    }
    if (stream.match(/^[\p{L}\p{N}_']+/u)) {
      state.previous = stream.current();
      return word(state.previous, stream, state, first);
    }
    if (stream.match(/^(\\[a-zA-Z]+|[∅Ø])/)) return "atom";
    if (stream.match(/^(->|[→=!<>≤≥≠∈∉¬∧∨⊆∪∩&~+*∗%^·∘])/)) return "operator";

    const sign = stream.next();
    state.previous = sign;
    if ("([{}])".includes(sign)) return bracket(sign, state, previous === "over");
    if (sign === ";") state.first = true;
    return null;
  }

  const parser = {
    name: settings.name,
    // block is the depth of the machine's block that is open, or 0. heading is set between "dfa" and that block.
    startState: () => ({ depth: 0, block: 0, heading: false, first: true, previous: "" }),
    token,
    languageData: { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
  };

  const main = new URL(settings.main, document.currentScript.src);
  let scope;

  // shared returns the page's own copy of a package.
  async function shared(name) {
    const versions = Object.values(scope[name]);
    const factory = await (versions.find((version) => version.loaded) ?? versions[0]).get();
    return factory();
  }

  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB[settings.plugin] = {
    init(sharedScope) {
      scope = sharedScope;
    },
    async get() {
      const { IEditorLanguageRegistry } = await shared("@jupyterlab/codemirror");
      const { LanguageSupport, StreamLanguage } = await shared("@codemirror/language");
      const plugin = {
        id: settings.plugin + ":plugin",
        autoStart: true,
        requires: [IEditorLanguageRegistry],
        activate(app, languages) {
          const { name, displayName, mime, extensions } = settings;
          const support = new LanguageSupport(StreamLanguage.define(parser));
          languages.addLanguage({ name, displayName, mime, extensions, support });
        },
      };
      const others = await import(main).then((module) => module.plugins(shared)).catch((error) => {
        console.error("Myhill's stepper and canvas did not load.", error);
        return [];
      });
      return () => ({ __esModule: true, default: [plugin, ...others] });
    },
  };
})();
