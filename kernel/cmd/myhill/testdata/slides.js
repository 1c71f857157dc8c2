// Turns through a deck of reveal.js, and returns in JSON what it holds and what is wrong with it.
(async () => {
  const url = document.querySelector('link[href$="reveal.css"]').getAttribute("href").replace(/css$/, "js");
  const reveal = await new Promise((resolve) => require([url], resolve));
  reveal.configure({ transition: "none", fragments: false });
  const frame = () => new Promise(requestAnimationFrame);
  const seen = { diagrams: 0, cells: 0, faults: [] };
  for (const slide of reveal.getSlides()) {
    const { h, v } = reveal.getIndices(slide);
    const fault = (what) => seen.faults.push(`${h}/${v} ${what}: ${slide.innerText.slice(0, 60)}`);
    const outside = (element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect();
      return left < -1 || top < -1 || right > innerWidth + 1 || bottom > innerHeight + 1;
    };
    const cutOff = () => [...slide.querySelectorAll("img, table, p, pre, h1, h2, h3")].some(outside);
    reveal.slide(h, v);
    for (let wait = 0; wait < 3 || (wait < 120 && cutOff()); wait++) await frame();

    if (cutOff()) fault("is cut off");
    if (slide.innerText.trim() === "" && !slide.querySelector("img")) fault("is empty");
    const zoom = Number(slide.firstElementChild.style.zoom);
    if (zoom < 0.5) fault(`is shrunk to ${zoom}`);
    seen.diagrams += slide.querySelectorAll(".jp-OutputArea img").length;
    seen.cells += slide.querySelectorAll(".jp-OutputArea tbody td").length;
  }
  return JSON.stringify(seen);
})();
