// Highlights Myhill in JupyterLab 4 and Notebook 7, and loads the rest of the extension from lab/.
//
// Both load an extension as a module-federation container: an object with init and get.
// This one is written by hand and borrows CodeMirror from the page, so it needs no build.
(function () {
  "use strict";

  const settings = SETTINGS; // filled in by "myhill install"

  const builtins = new Set(settings.builtins);
  const machines = new Set(["dfa", "nfa", "gnfa"]);
  // These open a block only where one follows, and may otherwise be variables. Each has its own first words of lines.
  const kinds = new Map([
    ["mealy", []],
    ["moore", ["output", "outputs"]],
    ["pda", ["stack"]],
    ["tm", ["reject", "tape", "tapes", "blank", "head"]],
    ["grammar", []],
    ["table", []],
  ]);
  const blockFollows = /^(\s+(?!over\b)[\p{L}_][\p{L}\p{N}_']*)?(\s+over\s*(\{[^}]*\}|[^\s{]+))?\s*\{|^\s+[\p{Lu}][\p{L}\p{N}_']*\s*$/u;
  const keywords = new Set(["assert", "over", "in", "not", "and", "or", "implies", "mod"]);
  const declarations = new Set(["states", "start", "accept", "final", "at"]);
  const constants = new Set(["true", "false", "none", "eps", "ε", "ϵ", "λ", "Λ", "Σ", "Sigma"]);

  // word styles a name or a numeral. In a machine's block most of them are states and symbols.
  function word(text, stream, state, first) {
    const called = stream.match(/^\(/, false);
    if (state.block) {
      const declares = declarations.has(text) || kinds.get(state.kind)?.includes(text);
      if (first && declares && !stream.match(/^\s*(->|→)/, false)) return "keyword";
      if (state.kind === "pda" && text === "by" && stream.match(/^\s+(empty\s+stack|final\s+state)/)) return "keyword";
      if (called && (text === "δ" || text === "delta")) return "keyword";
      return constants.has(text) ? "atom" : null;
    }
    if (called) return builtins.has(text) ? "variableName.standard" : null;
    if (keywords.has(text)) return "keyword";
    if (machines.has(text) || (kinds.has(text) && stream.match(blockFollows, false))) {
      state.heading = true;
      state.kind = text;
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

  // ruleToken reads a grammar, where nearly every sign is a terminal and brackets need not balance.
  function ruleToken(stream, state, first, previous) {
    const before = stream.string.slice(0, stream.pos);
    if (/(^|[\s;])$/.test(before) && previous !== "|" && stream.match(/^#.*/)) return "comment";
    if (stream.match(/^["“”](\\.|[^"“”\\])*["“”]?/)) return "string";
    if (!/[\p{L}\p{N}_']$/u.test(before) && stream.match(/^'[^']*'/)) return "string";
    if (first && stream.match(/^start\b(?!\s*(-+>|→|::=))/)) return "keyword";
    if (stream.match(/^(--?>|→|::=|\|)/)) {
      state.previous = stream.eol() ? "" : "|"; // a body begins, perhaps with #
      return "operator";
    }
    if (stream.match(/^_\{[^}]*\}/)) return null;
    if (stream.match(/^[\p{L}\p{N}]+/u)) return /^([εϵλΛ]|eps|epsilon|lambda)$/.test(stream.current()) ? "atom" : null;
    const sign = stream.next();
    if (sign === ";") state.first = true;
    return sign === "}" ? bracket(sign, state) : null;
  }

  // isSymbol tells whether the next sign, which means something else elsewhere, is a symbol of this machine or table.
  function isSymbol(stream, state, first) {
    if (!state.block || !kinds.has(state.kind)) return false;
    const before = stream.string.slice(0, stream.pos);
    if (stream.peek() !== "#") return "/()[]".includes(stream.peek());
    if (state.kind === "table") return !stream.match(/^# (?! ).*(\p{Ll}\S\S|\S\p{Ll}\S|\S\S\p{Ll})/u, false); // a comment is prose
    if (/:[^;]*;\s*$/.test(before) && stream.match(/^#\s*(,|$)/, false)) return true; // as in a; #, R
    return !first && /(\S|[:,/({=|]\s+|[^,\s]\s*(->|→)\s+|(^|[;{])\s*(stack|blank|alphabet)\s+)$/.test(before);
  }

  function token(stream, state) {
    if (stream.sol()) {
      state.first = true;
      if (state.block) state.previous = "";
    }
    if (stream.eatSpace()) return null;
    const { first, previous } = state;
    state.first = false;
    state.previous = "";

    if (state.block && state.kind === "grammar") return ruleToken(stream, state, first, previous);
    if (isSymbol(stream, state, first)) {
      stream.next();
      return null;
    }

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
    startState: () => ({ depth: 0, block: 0, heading: false, kind: "", first: true, previous: "" }),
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
