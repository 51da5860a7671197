import { Compass } from "lucide-preact";
import { useEffect, useErrorBoundary } from "preact/hooks";
import { Gate } from "../account/Gate";
import { Empty, ErrorNotice, Page } from "../components";
import { t } from "../lib/i18n";
import { useResource } from "../lib/resource";
import { href, navigate, route } from "../lib/router";
import { type Module, modules, tabModules } from "./modules";
import { Toasts } from "./Toasts";
import { TopBar } from "./TopBar";

export function App() {
  const [id, ...path] = route.value.path;
  const module = modules.find((candidate) => candidate.id === id);
  // Beside the question of who is signed in. If it fails, the screen tries again and says so.
  useEffect(() => void module?.load().catch(() => undefined), [module]);
  const screen = <main>{module ? <Screen key={id} module={module} path={path} /> : <Elsewhere />}</main>;
  return (
    <>
      {module?.standalone ? (
        screen
      ) : (
        <Gate>
          <TopBar />
          {screen}
        </Gate>
      )}
      <Toasts />
    </>
  );
}

function Screen({ module, path }: { module: Module; path: string[] }) {
  const code = useResource(module.load);
  const [crash] = useErrorBoundary((error) => console.error(error));
  const Component = code.data.value?.default;
  const error: unknown = crash ?? code.error.value;
  if (!error) return Component ? <Component path={path} /> : null;
  return (
    <Page title={t("This screen cannot be shown", "Impossibile mostrare questa schermata")}>
      <ErrorNotice error={error} onRetry={() => location.reload()} />
    </Page>
  );
}

/** Sends the bare address to the user's first module, and says so of any other unknown one. */
function Elsewhere() {
  const home = route.value.path.length === 0 ? (tabModules()[0]?.id ?? "account") : undefined;
  useEffect(() => {
    if (home) navigate(href(home), { replace: true });
  }, [home]);
  if (home) return null;
  return (
    <Empty icon={Compass} title={t("There is no such page", "Questa pagina non esiste")}>
      <a href={href()}>{t("Go to the start", "Vai all'inizio")}</a>
    </Empty>
  );
}
