// Adds dropping, a list of the chosen files and live progress. The forms work without it.
"use strict";

const POLL_MILLISECONDS = 400;

function enhanceUpload(form) {
  const input = form.querySelector("#files");
  const problem = form.querySelector("#problem");
  const sending = form.querySelector("#sending");
  let chosen = [...input.files];

  function choose(files) {
    const byIdentity = new Map(files.map((file) => [[file.name, file.size, file.lastModified].join("/"), file]));
    chosen = [...byIdentity.values()];
    const transfer = new DataTransfer();
    chosen.forEach((file) => transfer.items.add(file));
    input.files = transfer.files;
    form.querySelector("#chosen").replaceChildren(...chosen.map(listItem));
  }

  function listItem(file) {
    const remove = Object.assign(document.createElement("button"), { type: "button", className: "link" });
    remove.textContent = form.dataset.remove;
    remove.setAttribute("aria-label", `${form.dataset.remove} ${file.name}`);
    remove.addEventListener("click", () => {
      choose(chosen.filter((other) => other !== file));
      input.focus();
    });
    const item = document.createElement("li");
    item.append(file.name, remove);
    return item;
  }

  function show(isSending, message = "") {
    sending.hidden = !isSending;
    form.querySelector("[type=submit]").disabled = isSending;
    problem.hidden = !message;
    problem.textContent = message;
  }

  function send() {
    const request = new XMLHttpRequest();
    request.upload.addEventListener("progress", ({ loaded, total }) => {
      Object.assign(sending.querySelector("progress"), { max: total, value: loaded });
    });
    request.addEventListener("error", () => show(false, form.dataset.offline));
    request.addEventListener("load", () => {
      if (request.status === 401) location.reload();
      else if (request.status === 202) location.assign(request.response.url);
      else show(false, request.response?.detail ?? form.dataset.offline);
    });
    request.open("POST", form.action);
    request.setRequestHeader("Accept", "application/json");
    request.responseType = "json";
    request.send(new FormData(form));
    show(true);
  }

  form.classList.add("scripted");
  input.addEventListener("change", () => choose([...chosen, ...input.files]));
  input.addEventListener("cancel", () => choose(chosen));
  // The whole window takes a drop: beside the box, the browser would leave the page to show the file.
  for (const kind of ["dragover", "dragleave", "drop"]) {
    window.addEventListener(kind, (event) => {
      if (event.target.id === "grid-file") return form.classList.remove("dragging");
      event.preventDefault();
      form.classList.toggle("dragging", kind === "dragover");
      if (kind === "drop") choose([...chosen, ...event.dataTransfer.files]);
    });
  }
  window.addEventListener("pageshow", () => {
    choose([...input.files]);
    show(false);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const bytes = chosen.reduce((sum, file) => sum + file.size, 0);
    if (bytes > form.dataset.limitMb * 2 ** 20) show(false, form.dataset.tooLarge);
    else send();
  });
}

async function followProgress(panel) {
  const status = panel.querySelector("[role=status]");
  let text = panel.dataset.offline;
  try {
    const response = await fetch(panel.dataset.url);
    const progress = await response.json();
    if (!response.ok || progress.finished) return location.reload();
    if (progress.done) Object.assign(panel.querySelector("progress"), { max: progress.total, value: progress.done });
    text = progress.text;
  } catch {
    // The server may come back: say so, and go on asking.
  }
  if (status.textContent !== text) status.textContent = text;
  setTimeout(followProgress, POLL_MILLISECONDS, panel);
}

document.querySelectorAll("#check").forEach(enhanceUpload);
document.querySelectorAll("#waiting").forEach(followProgress);
