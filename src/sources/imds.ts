// EC2's instance metadata service.
import { valueAt } from "../data/path.ts";
import type { Host } from "../host/host.ts";
import { NetworkError } from "../host/network/http.ts";
import { Client, jsonIn, malformed, type Patience, statusFailure, textIn } from "./client.ts";
import { countOf, durationOf, type Variables } from "./context.ts";
import { endpointOf, present } from "./endpoint.ts";

export interface ImdsSettings extends Patience {
  readonly address: string;
  /** No request is made at all. */
  readonly disabled?: boolean;
  /** Never ask without a token. */
  readonly v1Disabled?: boolean;
  /** How long to wait for the first sign of the service. Off EC2 nothing answers. */
  readonly probeMs?: number;
  readonly probes?: number;
}

const PROBE_MS = 1000;
const TOKEN_SECONDS = "300";

/** The settings that the standard variables of AWS give. */
export function imdsSettings(variable: Variables): ImdsSettings {
  const says = (name: string, word: string): boolean => variable(name)?.toLowerCase() === word;
  return {
    address: variable("AWS_EC2_METADATA_SERVICE_ENDPOINT") ??
      (says("AWS_EC2_METADATA_SERVICE_ENDPOINT_MODE", "ipv6") ? "http://[fd00:ec2::254]" : "http://169.254.169.254"),
    disabled: says("AWS_EC2_METADATA_DISABLED", "true"),
    v1Disabled: says("AWS_EC2_METADATA_V1_DISABLED", "true"),
    probeMs: durationOf(variable, "AWS_METADATA_SERVICE_TIMEOUT"),
    probes: countOf(variable, "AWS_METADATA_SERVICE_NUM_ATTEMPTS"),
  };
}

interface Session {
  readonly token?: string;
  /** The request for a token got no answer. */
  readonly silent?: boolean;
}

/** One run's dealings with the service, which share a token. Nothing is sent until something is asked for. */
export class Imds {
  #session: Promise<Session> | undefined;

  constructor(readonly host: Host, readonly settings: ImdsSettings) {}

  /** The text at `path` under `/latest/`. Requests that pass one `client` share its deadline. */
  async get(path: string, client: Client = new Client(this.host, this.settings)): Promise<string> {
    const { address, disabled, probeMs = PROBE_MS } = this.settings;
    if (disabled) throw new NetworkError("unreachable", "AWS_EC2_METADATA_DISABLED turns instance metadata off");
    const endpoint = endpointOf(address, `latest/${path}`);
    for (let renewed = false;; renewed = true) {
      const used = this.#session ??= this.#open();
      const { token, silent } = await used;
      const answer = await (silent ? new Client(this.host, { ...this.settings, timeoutMs: probeMs }) : client)
        .send({ ...endpoint, direct: true, credentials: present({ "x-aws-ec2-metadata-token": token }) });
      if (answer.status === 200) return textIn(answer);
      if (answer.status !== 401 || renewed || !token) {
        throw statusFailure(answer, silent ? "no token came; in a container, raise the hop limit to 2" : undefined);
      }
      if (this.#session === used) this.#session = undefined;
    }
  }

  /** As `get`, but `undefined` where there is no such item. */
  async find(path: string, client?: Client): Promise<string | undefined> {
    try {
      return await this.get(path, client);
    } catch (error) {
      if (!(error instanceof NetworkError) || error.fault !== "missing") throw error;
      return undefined;
    }
  }

  async region(client?: Client): Promise<string> {
    const region = (await this.find("meta-data/placement/region", client))?.trim() ??
      valueAt(jsonIn(await this.get("dynamic/instance-identity/document", client)) ?? null, ["region"]);
    // It becomes part of a host name.
    if (typeof region !== "string" || !/^[a-z\d-]+$/.test(region)) throw malformed("the name of a region");
    return region;
  }

  async #open(): Promise<Session> {
    const { address, v1Disabled, probeMs = PROBE_MS, probes = 1 } = this.settings;
    for (let probe = 1;; probe++) {
      try {
        const answer = await new Client(this.host, { ...this.settings, timeoutMs: probeMs }).send({
          ...endpointOf(address, "latest/api/token"),
          method: "PUT",
          direct: true,
          headers: { "x-aws-ec2-metadata-token-ttl-seconds": TOKEN_SECONDS },
        });
        if (answer.status === 200) return { token: textIn(answer).trim() };
        if (!v1Disabled && [403, 404, 405].includes(answer.status)) return {};
        throw new NetworkError("refused", `the metadata service gave no token (HTTP ${answer.status})`);
      } catch (error) {
        const silent = error instanceof NetworkError && ["timeout", "unreachable", "cut off"].includes(error.fault);
        if (silent && probe < probes) continue;
        if (!silent || v1Disabled) throw error;
        return { silent };
      }
    }
  }
}
