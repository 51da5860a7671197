import "../styles/tokens.css";
import "../styles/base.css";
import "../styles/controls.css";
import "../styles/surfaces.css";
import "../styles/shell.css";
import "./team.css";
import "../lib/theme";
import { render } from "preact";
import { keepPage } from "../offline/keepPage";
import { known, recall, refreshBrief } from "./brief";
import { watchPosition } from "./position";
import { TeamPage } from "./TeamPage";
import { fetchAhead } from "./tiles";

const REFRESH_MS = 20_000;

async function refresh(): Promise<void> {
  if (document.hidden) return;
  await refreshBrief();
  if (known.value) await fetchAhead(known.value.brief);
}

const root = document.getElementById("app");
if (root) render(<TeamPage pageKept={keepPage()} />, root);
watchPosition();
void recall().then(refresh);
setInterval(refresh, REFRESH_MS);
addEventListener("online", refresh);
document.addEventListener("visibilitychange", refresh);
// The next mission's code may open in this same tab.
addEventListener("hashchange", () => location.reload());
