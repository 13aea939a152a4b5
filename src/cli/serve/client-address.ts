import type { IncomingMessage } from "node:http";
import { isIP, isIPv6 } from "node:net";

/**
 * The address that a request's limits are counted against. Each of `proxies` adds the address that it was reached from to
 * the end of X-Forwarded-For. What comes before those is the client's own word, and is ignored.
 */
export function clientAddress({ headers, socket }: IncomingMessage, proxies: number): string {
  const hops = String(headers["x-forwarded-for"] ?? "").split(",");
  // Some proxies add the port.
  const forwarded =
    proxies > 0
      ? hops
          .at(-proxies)
          ?.replace(/^\s*(?:\[(.*)\]|([\d.]+))(?::\d+)?\s*$/, "$1$2")
          .trim()
      : "";
  const address = forwarded && isIP(forwarded) ? forwarded : (socket.remoteAddress ?? "");
  const plain = address.replace(/^::ffff:(?=\d+\.)|%.*/gi, "");
  return isIPv6(plain) ? networkOf(plain) : plain;
}

/** One home is given a whole /64 of IPv6 addresses, so they count as one. */
function networkOf(address: string): string {
  const [head, tail = []] = new URL(`http://[${address}]`).hostname
    .slice(1, -1)
    .split("::")
    .map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail];
  return `${groups.slice(0, 4).join(":")}::/64`;
}
