import type { Functions } from "../../../syntax/go_stdlib/signature.ts";
import type { Instance } from "../instance.ts";
import type { Context } from "./context.ts";

export function ec2Functions(context: Context): Functions {
  function ask<T>(key: string, request: (instance: Instance) => Promise<T>): T {
    const instance = context.ask("ec2", async () => new (await import("../instance.ts")).Instance(context.host));
    return context.ask(`ec2 ${key}`, () => request(instance));
  }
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
