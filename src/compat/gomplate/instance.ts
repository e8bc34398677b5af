// What gomplate's EC2 functions ask of the network.
import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { NetworkError } from "../../host/network/http.ts";
import { Inputs } from "../../job/inputs.ts";
import { Client, malformed, statusFailure } from "../../sources/client.ts";
import { variablesOfHost } from "../../sources/context.ts";
import { endpointOf } from "../../sources/endpoint.ts";
import { Imds, imdsSettings } from "../../sources/imds.ts";
import { jsonOfKind } from "../../go/stdlib/json.ts";
import { decodeRaw } from "../../text/encoding.ts";
import { type Dict, dictGet } from "../../value/mod.ts";

const TIMEOUT_MS = 5000;

/**
 * Sends the original's plain GETs, and gets a token only once one is refused. Asking for it first would stall each run
 * in a container that its answer cannot reach.
 */
class PlainFirst extends Imds {
  #needsToken = this.settings.v1Disabled;

  override async get(path: string): Promise<string> {
    if (!this.#needsToken && !this.settings.disabled) {
      const answer = await new Client(this.host, this.settings)
        .send({ ...endpointOf(this.settings.address, `latest/${path}`), direct: true });
      if (answer.status < 400) return decodeRaw(answer.body);
      if (answer.status !== 401) throw statusFailure(answer);
      this.#needsToken = true;
    }
    return super.get(path);
  }
}

/** Each method gives nothing where the template's default applies. */
export class Instance {
  readonly #imds: Imds;

  constructor(readonly host: Host) {
    this.#imds = new PlainFirst(host, { ...imdsSettings(variablesOfHost(host)), timeoutMs: TIMEOUT_MS, retries: 0 });
  }

  /** The text at `path` under `/latest/`. */
  async metadata(path: string): Promise<string | undefined> {
    try {
      return (await this.#imds.get(path)).trim();
    } catch (error) {
      if (!(error instanceof NetworkError)) throw error;
      if (!error.answered || error.fault === "timeout") return undefined;
      throw new InlayError("io", `cannot read the instance's ${path}: ${error.message}`);
    }
  }

  async region(): Promise<string | undefined> {
    const text = await this.metadata("dynamic/instance-identity/document");
    const name = text && dictGet(jsonOfKind("map", text, "the instance's identity document") as Dict, "region");
    return typeof name === "string" && name !== "" ? name : undefined;
  }

  /** By DescribeInstances, since that is what the roles of gomplate's users allow. */
  async tags(): Promise<Map<string, string> | undefined> {
    try {
      const id = await this.metadata("meta-data/instance-id");
      const name = id && await this.region();
      if (!name) return undefined;
      // It becomes part of a host name.
      if (!/^[a-z\d-]+$/.test(name)) throw malformed("the name of a region");
      const { apiOf, tagsIn } = await import("../../sources/ec2_api.ts");
      const { host } = this;
      const call = await apiOf(Promise.resolve(name), this.#imds, new Inputs(host, undefined), new Client(host));
      return new Map(tagsIn(await call("DescribeInstances", { "InstanceId.1": id })));
    } catch (error) {
      // A permission that Deno lacks says nothing about the instance.
      if (!(error instanceof InlayError) || error.kind === "permission") throw error;
      return undefined;
    }
  }
}
