import "./marks.css";
import { t } from "../lib/i18n";

/** Lowest first. */
export const codes = ["WHITE", "GREEN", "YELLOW", "RED_BASIC", "RED_ADVANCED"] as const;

/** The colours are the codes' own, in either theme. `corners` is 0 for a circle. */
export function codeLook(code: string) {
  const looks = {
    WHITE: { name: t("White", "Bianco"), shape: "○", corners: 0, fill: "#ffffff", ink: "#131c28" },
    GREEN: { name: t("Green", "Verde"), shape: "■", corners: 4, fill: "#17733a", ink: "#ffffff" },
    YELLOW: { name: t("Yellow", "Giallo"), shape: "▲", corners: 3, fill: "#f7cf33", ink: "#131c28" },
    RED_BASIC: { name: t("Red basic", "Rosso base"), shape: "◆", corners: 4, fill: "#c4161f", ink: "#ffffff" },
    RED_ADVANCED: {
      name: t("Red advanced", "Rosso avanzato"),
      shape: "★",
      corners: 5,
      fill: "#960d15",
      ink: "#ffffff",
    },
  };
  const unset = { name: t("No code yet", "Senza codice"), shape: "?", corners: 0, fill: "#5b3fa8", ink: "#ffffff" };
  return looks[code as keyof typeof looks] ?? unset;
}

export const codeName = (code: string) => codeLook(code).name;

export function CodeBadge({ code }: { code: string }) {
  const { name, shape, fill, ink } = codeLook(code);
  return (
    <span class="code-badge" style={{ background: fill, color: ink }}>
      <span aria-hidden>{shape}</span>
      {name}
    </span>
  );
}
