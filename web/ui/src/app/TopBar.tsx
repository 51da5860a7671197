import { Keyboard, Moon, Sun, WifiOff } from "lucide-preact";
import { useState } from "preact/hooks";
import { AccountMenu } from "../account/AccountMenu";
import { connection } from "../api/live";
import { Button, IconButton } from "../components";
import { switchLanguage, t } from "../lib/i18n";
import { href, route } from "../lib/router";
import { useShortcuts } from "../lib/shortcuts";
import { switchTheme, theme } from "../lib/theme";
import { tabModules } from "./modules";
import { ShortcutSheet } from "./ShortcutSheet";

export function TopBar() {
  const [help, setHelp] = useState(false);
  const helpLabel = t("Keyboard shortcuts", "Scorciatoie da tastiera");
  useShortcuts([{ keys: "?", label: helpLabel, run: () => setHelp(true) }]);
  return (
    <>
      <header class="top-bar">
        <a class="brand" href={href()} aria-label="Battuta">
          <img src="icon.svg" alt="" width={24} height={24} />
          <span class="desktop-only">Battuta</span>
        </a>
        <nav class="grow" aria-label={t("Modules", "Moduli")}>
          {tabModules().map(
            ({ id, tab }) =>
              tab && (
                <a key={id} href={href(id)} aria-current={route.value.path[0] === id ? "page" : undefined}>
                  <tab.icon aria-hidden />
                  {tab.label()}
                </a>
              ),
          )}
        </nav>
        <ConnectionState />
        <IconButton class="desktop-only" icon={Keyboard} label={helpLabel} onClick={() => setHelp(true)} />
        <Preferences />
        <AccountMenu />
      </header>
      {help && <ShortcutSheet title={helpLabel} onClose={() => setHelp(false)} />}
    </>
  );
}

function ConnectionState() {
  const state = connection.value;
  const labels = {
    live: t("Live", "In linea"),
    connecting: t("Connecting…", "Collegamento…"),
    lost: t("Link lost: data may be out of date", "Collegamento perso: dati non aggiornati"),
  };
  return (
    <span class="connection" role="status" data-state={state}>
      {state === "lost" && <WifiOff aria-hidden />}
      {state && labels[state]}
    </span>
  );
}

/** The switches of language and theme. */
export function Preferences() {
  const dark = theme.value === "dark";
  return (
    <>
      <Button
        variant="quiet"
        class="button-icon"
        title={t("Passa all'italiano", "Switch to English")}
        onClick={switchLanguage}
      >
        {t("IT", "EN")}
      </Button>
      <IconButton
        icon={dark ? Sun : Moon}
        label={dark ? t("Light theme", "Tema chiaro") : t("Dark theme", "Tema scuro")}
        onClick={switchTheme}
      />
    </>
  );
}
