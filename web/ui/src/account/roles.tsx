import { api, type Schemas, unwrap } from "../api/client";
import { Badge, Checkbox } from "../components";
import type { Bound } from "../components/fields";
import { language, t } from "../lib/i18n";
import { type Resource, useResource } from "../lib/resource";

export type Role = Schemas["AccountRole"];

/** The server knows the roles, since every module may add its own. */
export function useRoles(): Resource<Role[]> {
  return useResource(() => unwrap(api.GET("/roles")), [], language.value);
}

export function RoleBadges({ held, roles = [] }: { held: string[]; roles?: Role[] }) {
  return (
    <span class="row row-wrap">
      {roles
        .filter(({ role }) => held.includes(role))
        .map(({ role, label }) => (
          <Badge key={role} tone={role === "administrator" ? "info" : "neutral"}>
            {label}
          </Badge>
        ))}
    </span>
  );
}

export function RolesField({ roles, value, onChange }: Bound<string[]> & { roles: Role[] }) {
  return (
    <fieldset class="roles">
      <legend>{t("Roles", "Ruoli")}</legend>
      {roles.map(({ role, label, duties }) => (
        <Checkbox
          key={role}
          value={value.includes(role)}
          onChange={(held) => onChange(held ? [...value, role] : value.filter((other) => other !== role))}
          label={
            <span>
              <strong>{label}</strong> <span class="duties muted small">{duties}</span>
            </span>
          }
        />
      ))}
    </fieldset>
  );
}
