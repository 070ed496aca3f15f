// Every panel is computed beforehand; the controls only choose which one shows.
for (const group of document.querySelectorAll(".switch")) {
  const inputs = [...group.firstElementChild.querySelectorAll("select, input")];
  const show = () => {
    const setting = inputs.map((input) => input.value).join("-");
    for (const panel of group.querySelectorAll(":scope > [data-setting]")) {
      panel.hidden = panel.dataset.setting !== setting;
    }
    for (const slider of inputs.filter((input) => input.dataset.stops)) {
      slider.nextElementSibling.textContent = JSON.parse(slider.dataset.stops)[slider.value];
    }
  };
  group.addEventListener("input", show);
  group.addEventListener("change", show);
  // After Back, a browser restores the controls only once the page has loaded.
  addEventListener("pageshow", () => setTimeout(show));
  show();
}

// A chart's legend switches its series, and pointing shows the nearest value.
for (const chart of document.querySelectorAll(".chart")) {
  const area = chart.querySelector(".area");
  const reading = area.querySelector("output");
  const switches = [...chart.querySelectorAll(".legend input")];
  const series = (input) => area.querySelector(`[data-series="${input.value}"]`);
  const clear = () => {
    area.querySelector(".pointed")?.classList.remove("pointed");
    reading.hidden = true;
  };
  const point = (event) => {
    clear();
    let nearest = { distance: Infinity };
    for (const input of switches.filter((input) => input.checked)) {
      for (const title of series(input).querySelectorAll("title")) {
        const box = title.parentNode.getBoundingClientRect();
        const across = event.clientX - (box.left + box.right) / 2;
        const distance = Math.hypot(across, Math.max(0, box.top - event.clientY, event.clientY - box.bottom));
        if (distance < nearest.distance) nearest = { distance, title, input };
      }
    }
    if (!nearest.title) return;
    nearest.title.parentNode.classList.add("pointed");
    reading.textContent = `${nearest.input.parentNode.textContent} at ${nearest.title.textContent}`;
    reading.hidden = false;
    // The box keeps to the half of the chart that its point is not in.
    const [mark, whole] = [nearest.title.parentNode, area].map((it) => it.getBoundingClientRect());
    reading.classList.toggle("below", mark.top < (whole.top + whole.bottom) / 2);
  };
  const show = () => {
    clear();
    for (const input of switches) series(input).style.display = input.checked ? "" : "none";
  };
  chart.addEventListener("change", show);
  addEventListener("pageshow", () => setTimeout(show));
  area.addEventListener("pointermove", point);
  area.addEventListener("pointerdown", point);
  area.addEventListener("mouseleave", clear);
}
