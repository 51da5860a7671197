import { Button } from "../../../components";
import { t } from "../../../lib/i18n";
import { items } from "../../items";
import { board, hovered, zoomTo } from "../../store";
import { section } from "../navigation";

/** Where a code is on the map. A team is where its missions are. */
function itemsOf(code: string) {
  const names = board.value?.teams.find((team) => team.code === code)?.missions ?? [code];
  return items.value.filter(({ name }) => names.includes(name));
}

function show(code: string): void {
  const found = itemsOf(code);
  if (found.length > 0) zoomTo(...found.map(({ geometry }) => geometry));
  else if (board.value?.teams.some((team) => team.code === code)) section.value = "teams";
}

function point(code?: string): void {
  const item = code ? itemsOf(code)[0] : undefined;
  hovered.value = item && { kind: item.kind, name: item.name };
}

/** Links to the map, which leave the log on screen. */
export function Codes({ codes }: { codes: string[] }) {
  return (
    <span class="log-codes">
      {codes.map((code) => (
        <Button
          key={code}
          size="small"
          title={t(`Show ${code} on the map`, `Mostra ${code} sulla mappa`)}
          onClick={() => show(code)}
          onPointerEnter={() => point(code)}
          onPointerLeave={() => point()}
        >
          {code}
        </Button>
      ))}
    </span>
  );
}
