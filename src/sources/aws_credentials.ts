// Who a call to AWS is signed as. A way that the user has set up is used or refused: passing over it would sign as
// somebody else.
import { valueAt } from "../data/path.ts";
import { InlayError } from "../base.ts";
import { isLoopback, NetworkError } from "../host/network/http.ts";
import type { Value } from "../value/mod.ts";
import { apiFailure, element, FORM, serviceAt } from "./aws.ts";
import { type Call, type Client, jsonIn, malformed, parseUrl, statusFailure, textIn } from "./client.ts";
import { homeFile, type Reading, readText, type Variables, variablesOfHost } from "./context.ts";
import { present } from "./endpoint.ts";
import type { Imds } from "./imds.ts";
import { parseText } from "./local.ts";

export interface Credentials {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
}

/** A role to assume, and the file with the token that proves the right to it. */
interface WebIdentity {
  readonly role: string;
  readonly tokenFile: string;
  readonly session?: string;
}

const KEYS = ["AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY", "AWS_SESSION_TOKEN"];
/** The settings by which a profile gets its credentials in a way that inlay lacks. */
const OTHER_WAYS = ["role_arn", "credential_process", "sso_session", "sso_start_url", "login_session"];
const ECS_AGENT = "169.254.170.2";
/** Beside loopback, the hosts that may hand out credentials without TLS: the agents of ECS and of EKS. */
const AGENTS = [ECS_AGENT, "169.254.170.23", "[fd00:ec2::23]"];
const EXPORT_HINT = "set AWS_ACCESS_KEY_ID and its kin, as `aws configure export-credentials --format env` prints them";

export async function credentialsOf(
  region: string,
  imds: Imds,
  reading: Reading,
  client: Client,
): Promise<Credentials> {
  const variable = variablesOfHost(reading.host);
  const profile = variable("AWS_PROFILE");
  const found = keysIn(KEYS.map(variable), "the environment") ??
    (profile ? await inProfile(profile, reading) : undefined) ??
    identityIn(variable) ??
    (profile ? undefined : await inProfile(undefined, reading));
  if (found) return "role" in found ? assume(found, region, reading, client) : found;
  const container = containerCall(reading);
  return container ? ofContainer(container, client) : ofInstance(imds, client);
}

/** Where the container's credentials are handed out, if the environment says that they are. */
export function containerCall(reading: Reading): Call | undefined {
  const variable = variablesOfHost(reading.host);
  const relative = variable("AWS_CONTAINER_CREDENTIALS_RELATIVE_URI");
  const address = relative
    ? `http://${ECS_AGENT}/${relative.replace(/^\//, "")}`
    : variable("AWS_CONTAINER_CREDENTIALS_FULL_URI");
  if (address === undefined) return undefined;
  const url = parseUrl(address);
  const direct = url !== undefined && (isLoopback(url.hostname) || AGENTS.includes(url.hostname));
  if (!url || url.username || url.password || !(direct || url.protocol === "https:")) {
    throw new InlayError("data", "AWS_CONTAINER_CREDENTIALS_FULL_URI is not an address for credentials", {
      hint: "it must be https, or lead to this machine or to the agent of ECS or EKS",
    });
  }
  const tokenFile = variable("AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE");
  const token = tokenFile ? readText(reading, tokenFile) : variable("AWS_CONTAINER_AUTHORIZATION_TOKEN");
  return { url, direct, credentials: present({ authorization: token?.trim() }) };
}

async function ofContainer(call: Call, client: Client): Promise<Credentials> {
  try {
    const answer = await client.send(call);
    if (answer.status !== 200) throw statusFailure(answer);
    const found = grantIn(textIn(answer));
    if (!found) throw malformed("a set of credentials");
    return found;
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error;
    throw new NetworkError("denied", `cannot get the container's credentials: ${error.message}`, error.hint);
  }
}

async function ofInstance(imds: Imds, client: Client): Promise<Credentials> {
  const role = (await imds.find("meta-data/iam/security-credentials/", client))?.trim();
  const found = role && grantIn(await imds.get(`meta-data/iam/security-credentials/${role}`, client));
  if (found) return found;
  throw new NetworkError(
    "denied",
    "the metadata has no tags, and there are no credentials for the EC2 API",
    "allow tags in the instance's metadata, or give it a role that may call ec2:DescribeTags",
  );
}

/** What a profile has to sign with. One with mere settings, such as a region, leaves that to the other ways. */
async function inProfile(named: string | undefined, reading: Reading): Promise<Credentials | WebIdentity | undefined> {
  const name = named ?? "default";
  const place = named ? "the profile that AWS_PROFILE names" : "the default AWS profile";
  const keysOf = (section: Value): Credentials | undefined => {
    return keysIn(KEYS.map((key) => valueAt(section, [key.toLowerCase()])), place);
  };
  const secrets = valueAt(await sharedFile("AWS_SHARED_CREDENTIALS_FILE", ".aws/credentials", reading), [name]);
  const keys = keysOf(secrets ?? null);
  if (keys) return keys;
  const config = await sharedFile("AWS_CONFIG_FILE", ".aws/config", reading);
  const titles = [`profile ${name}`, `profile "${name}"`, ...name === "default" ? [name] : []];
  const settings = titles.map((title) => valueAt(config, [title])).find((section) => section !== undefined);
  if (name !== "default" && secrets === undefined && settings === undefined) {
    throw new InlayError("data", "AWS_PROFILE names a profile that does not exist", {
      hint: "add it to ~/.aws/credentials or ~/.aws/config, or unset AWS_PROFILE",
    });
  }
  const setting = (key: string): string | undefined => {
    const value = valueAt(secrets ?? null, [key]) ?? valueAt(settings ?? null, [key]);
    return typeof value === "string" && value !== "" ? value : undefined;
  };
  const [role, tokenFile] = [setting("role_arn"), setting("web_identity_token_file")];
  if (role && tokenFile) return { role, tokenFile, session: setting("role_session_name") };
  const way = OTHER_WAYS.find(setting);
  if (way) throw new InlayError("data", `${place} uses ${way}, which inlay cannot follow`, { hint: EXPORT_HINT });
  return keysOf(settings ?? null);
}

async function sharedFile(variableName: string, usual: string, reading: Reading): Promise<Value> {
  const variable = variablesOfHost(reading.host);
  const path = variable(variableName) ?? homeFile(reading, variable, usual);
  return path && reading.look(path) ? await parseText(readText(reading, path), path, "ini", {}) : null;
}

function identityIn(variable: Variables): WebIdentity | undefined {
  const [role, tokenFile] = [variable("AWS_ROLE_ARN"), variable("AWS_WEB_IDENTITY_TOKEN_FILE")];
  if (tokenFile === undefined) return undefined;
  if (role === undefined) throw new InlayError("data", "AWS_WEB_IDENTITY_TOKEN_FILE needs AWS_ROLE_ARN");
  return { role, tokenFile, session: variable("AWS_ROLE_SESSION_NAME") };
}

/** Trades the token for credentials. The call needs no signature. */
async function assume(identity: WebIdentity, region: string, reading: Reading, client: Client): Promise<Credentials> {
  const form = new URLSearchParams({
    Action: "AssumeRoleWithWebIdentity",
    Version: "2011-06-15",
    RoleArn: identity.role,
    RoleSessionName: identity.session ?? "inlay",
    WebIdentityToken: readText(reading, identity.tokenFile).trim(),
  });
  const answer = await client.send({ ...FORM, ...serviceAt("sts", region, reading), body: `${form}` });
  if (answer.status !== 200) throw apiFailure("STS", answer, "the role must trust the web identity's token");
  const xml = textIn(answer);
  const found = complete(["AccessKeyId", "SecretAccessKey", "SessionToken"].map((name) => element(xml, name)));
  if (!found) throw malformed("a set of credentials from STS");
  return found;
}

/** The credentials in the JSON that an instance or a container is given. */
function grantIn(text: string): Credentials | undefined {
  const grant = jsonIn(text) ?? null;
  return complete(["AccessKeyId", "SecretAccessKey", "Token"].map((name) => valueAt(grant, [name])));
}

/** As `complete`, for keys that the user wrote, where half a pair is a mistake. */
function keysIn(values: readonly (Value | undefined)[], place: string): Credentials | undefined {
  const found = complete(values);
  if (found || !(values[0] || values[1])) return found;
  throw new InlayError("data", `${place} has no valid pair of AWS keys`, {
    hint: "give both the access key's id and its secret, or neither",
  });
}

function complete(values: readonly (Value | undefined)[]): Credentials | undefined {
  const [accessKeyId, secretAccessKey, sessionToken] = values.map((value) => {
    // The signer would quote, in its error, what does not fit in a header.
    return typeof value === "string" && /^[!-~]+$/.test(value.trim()) ? value.trim() : undefined;
  });
  return accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey, sessionToken } : undefined;
}
