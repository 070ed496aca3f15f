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
  show();
}
