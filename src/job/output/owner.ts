// --owner: resolves user and group names to ids.
import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import type { Owner } from "./write.ts";

/** Reads `USER`, `USER:GROUP`, `:GROUP`, or `USER:` for the user's own group, as `chown` does. */
export function ownerOf(text: string, host: Host): Owner {
  const [user, group, more] = text.split(":");
  if (host.os === "windows") throw new InlayError("usage", "--owner does not work on Windows");
  if (more !== undefined || (!user && !group)) {
    throw new InlayError("usage", `--owner does not take "${text}"`, { hint: "write USER or USER:GROUP" });
  }
  const account = (): string[] => entryOf("user", user, "/etc/passwd", host);
  const uid = !user ? undefined : Number(isNumber(user) ? user : account()[2]);
  const gid = group === undefined
    ? undefined
    : Number(group === "" ? account()[3] : isNumber(group) ? group : entryOf("group", group, "/etc/group", host)[2]);
  return { ...uid !== undefined && { uid }, ...gid !== undefined && { gid }, isRequired: true };
}

function isNumber(text: string): boolean {
  return /^\d+$/.test(text) && Number(text) < 2 ** 32 - 1;
}

/** The fields of the line for `name`, or for that number, in a table of accounts. */
function entryOf(kind: string, name: string, table: string, host: Host): string[] {
  const lines = host.stat(table) ? new TextDecoder().decode(host.readFile(table)).split("\n") : [];
  const entry = lines.map((line) => line.split(":")).find((fields) => fields[isNumber(name) ? 2 : 0] === name);
  if (entry && isNumber(entry[2])) return entry;
  throw new InlayError("io", `there is no ${kind} "${name}" in ${table}`, {
    hint: "give --owner numbers, as in 1000:1000",
  });
}
