// YAML's dates and times, which Ansible holds as Python's `date` and `datetime`.
import { SECOND } from "../../builtins/time/duration.ts";
import { Moment, Zone } from "../../builtins/time/moment.ts";

/** The date or time that Python prints as `text`. */
export function momentOf(text: string): Moment {
  const [, local, sign, hours, minutes] = /^(.*?)(?:([-+])(\d\d):(\d\d))?$/.exec(text)!;
  const zone = sign ? new Zone(BigInt(sign + (+hours * 3600 + +minutes * 60)) * SECOND) : null;
  const fields = local.split(/\D/).map(Number);
  return Moment.of(fields.length === 6 ? [...fields, 0] : fields, zone);
}
