import { Facts, Notice, Page, Section } from "../components";
import { t } from "../lib/i18n";
import { PasswordForm } from "./PasswordForm";
import { RoleBadges, useRoles } from "./roles";
import { session } from "./session";
import { Tokens } from "./Tokens";

export default function MyAccount() {
  const roles = useRoles();
  const me = session.value;
  if (!me) return null;
  return (
    <Page title={t("My account", "Il mio account")}>
      <div class="my-account">
        <div class="stack">
          <div class="card">
            <Facts
              items={[
                [t("Username", "Nome utente"), me.username],
                [t("Full name", "Nome e cognome"), me.name],
                [t("Roles", "Ruoli"), <RoleBadges key="roles" held={me.roles} roles={roles.data.value} />],
              ]}
            />
          </div>
          <div class="card">
            <Section title="Password">
              {!me.has_password && (
                <Notice tone="warning">
                  {t(
                    "You have no password yet. Choose one before you sign out.",
                    "Non hai ancora una password. Scegline una prima di uscire.",
                  )}
                </Notice>
              )}
              <PasswordForm />
            </Section>
          </div>
        </div>
        <div class="card">
          <Section title={t("API tokens", "Token API")}>
            <Tokens username={me.username} />
          </Section>
        </div>
      </div>
    </Page>
  );
}
