import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { serve } from './server.ts';

const client = fileURLToPath(new URL('agent-client.mjs', import.meta.url));

/** Answers that accept what they are shown, for the roles that a test does not care about. */
export const agreeable = {
  'claim-reviewer': ({ claims }) => ({ results: claims.map(({ id }) => ({ claim: id, kind: 'sourced' })) }),
  'claims-auditor': () => ({ findings: [] }),
  'fact-checker': ({ claims }) => ({
    results: claims.map(({ id, passages }) => ({
      claim: id,
      verdict: 'supported',
      quotes: passages.slice(0, 12).map(({ text }) => text),
      reason: 'It says so.',
    })),
  }),
};

/**
 * A scripted model behind a real `--agent-command`. Each role is a function of the packet and the token:
 * a string that it returns is printed as it is, and when it throws the command crashes.
 */
export async function scriptAgent(roles) {
  const packets = [];
  const { url } = await serve({
    async '*'(request, response) {
      try {
        // A command that is stopped while it sends makes this reject.
        const packet = JSON.parse(await text(request));
        packets.push(packet);
        const answer = await (roles[packet.role] ?? agreeable[packet.role])(packet, request.headers.token);
        response.end(typeof answer === 'string' ? answer : JSON.stringify(answer));
      } catch (error) {
        response.writeHead(500).end(String(error));
      }
    },
  });
  return {
    flags: ['--agent-command', `"${process.execPath}" "${client}" ${url}`],
    packets,
    seen: (role) => packets.filter((packet) => packet.role === role),
  };
}
