import { CircleUser, KeyRound, LogOut, Users } from "lucide-preact";
import { Menu, MenuItem } from "../components";
import { t } from "../lib/i18n";
import { href } from "../lib/router";
import { hasRole, session, signOut } from "./session";

export function AccountMenu() {
  if (!session.value) return null;
  // On a phone the name would crowd out the modules.
  const narrow = matchMedia("(max-width: 600px)").matches;
  return (
    <Menu iconOnly={narrow} variant="quiet" icon={CircleUser} label={session.value.username}>
      <MenuItem icon={KeyRound} href={href("account")}>
        {t("My account", "Il mio account")}
      </MenuItem>
      {hasRole("administrator") && (
        <MenuItem icon={Users} href={href("users")}>
          {t("Users", "Utenti")}
        </MenuItem>
      )}
      <MenuItem icon={LogOut} onClick={signOut}>
        {t("Sign out", "Esci")}
      </MenuItem>
    </Menu>
  );
}
