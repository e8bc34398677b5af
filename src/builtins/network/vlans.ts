import { checkItems, fail } from "../../base.ts";
import { toArray, toIndex, type Value } from "../../value/mod.ts";
import { type Builtin, filter, integer, toText } from "../params.ts";
import { parseInteger } from "../python/parse_number.ts";

/** The numbers in order, with each run of three or more written as a range. */
function rangesOf(vlans: Value): string[] {
  const sorted = [...new Set(toArray(vlans).map((vlan) => toIndex(vlan, "each VLAN")))].sort((a, b) => a - b);
  if (sorted.length === 0) fail("the list of VLANs is empty");
  if (sorted[0] < 1 || sorted.at(-1)! > 4094) fail("each VLAN must be from 1 to 4094");
  const runs: number[][] = [];
  for (const vlan of sorted) {
    if (runs.at(-1)?.at(-1) === vlan - 1) runs.at(-1)!.push(vlan);
    else runs.push([vlan]);
  }
  return runs.flatMap((run) => run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.map(String));
}

export const heading = "Ansible: VLANs";
export const builtins: Builtin[] = [
  filter({
    name: "vlan_parser",
    doc: "VLAN numbers as a switch lists them: sorted, with ranges, and cut into lines of at most these lengths.",
    params: [integer("first_line_len", 48), integer("other_line_len", 44)],
    example: [`{{ [7, 1, 2, 3] | vlan_parser }}`, "['1-3,7']"],
    run(vlans, firstLength, otherLength): string[] {
      const lines: string[] = [];
      for (const range of rangesOf(vlans)) {
        const longer = `${lines.at(-1)},${range}`;
        const fits = lines.length > 0 && longer.length <= (lines.length === 1 ? firstLength : otherLength);
        if (fits) lines[lines.length - 1] = longer;
        else lines.push(range);
      }
      return lines;
    },
  }),
  filter({
    name: "vlan_expander",
    doc: "The sorted numbers in a list of VLANs and ranges of them.",
    example: [`{{ "1,3-5" | vlan_expander }}`, "[1, 3, 4, 5]"],
    run(list): number[] {
      const vlans: number[] = [];
      for (const range of toText(list, "a list of VLANs").split(",")) {
        const ends = range.split("-").map((end) => Number(parseInteger(end)));
        if (ends.length > 2 || !ends.every(Number.isSafeInteger)) fail('a list of VLANs must look like "1,3-5"');
        checkItems(vlans.length + ends.at(-1)! - ends[0]);
        for (let vlan = ends[0]; vlan <= ends.at(-1)!; vlan++) vlans.push(vlan);
      }
      return vlans.sort((a, b) => a - b);
    },
  }),
];
