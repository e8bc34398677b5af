import type { Functions } from "../../../go/stdlib/signature.ts";
import type { Ask } from "../passes.ts";

export function ec2Functions(ask: Ask): Functions {
  const under = (folder: string) => (key: string, fallback: string = ""): string => {
    return ask(`${folder}/${key}`, (it) => it.metadata(`${folder}/${key}`)) ?? fallback;
  };
  return {
    "aws.EC2Meta ec2meta": ["string string...", under("meta-data")],
    "aws.EC2Dynamic ec2dynamic": ["string string...", under("dynamic")],
    "aws.EC2Region ec2region": ["string?", (fallback: string = "unknown") => {
      return ask("region", (it) => it.region()) ?? fallback;
    }],
    "aws.EC2Tag ec2tag": ["string string...", (key: string, fallback: string = "") => {
      return ask("tags", (it) => it.tags())?.get(key) ?? fallback;
    }],
  };
}
