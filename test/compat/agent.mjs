// An `--agent-command` program as a user of a release would write it: it knows only that release's roles and fields.
// Each recording keeps its own copy. Usage: agent.mjs [fail|empty|silent] [FILE to log its packets to]
import { appendFileSync, readFileSync } from 'node:fs';

const [onUnknownRole = 'fail', log] = process.argv.slice(2);

const CENSUS = 'https://town.example/census';
const FACTS = [
  {
    subject: /bridge/,
    question: 'When did the Marlow bridge open?',
    value: '1932',
    quote: 'The Marlow bridge opened in 1932.',
  },
  {
    subject: /library/,
    question: 'How many books does the Marlow library hold?',
    value: '12,400',
    quote: 'The Marlow library holds 12,400 books.',
  },
];

const factOf = (text) => FACTS.find(({ subject }) => subject.test(text));
const figuresOf = (text) => text.match(/\d+(?:[,.]\d+)*/g) ?? [];
const wordsOf = (text) => text.toLowerCase().match(/[a-z]+|\d+(?:[,.]\d+)*/g) ?? [];
const sentencesOf = (text) => text.split(/\n+|(?<=[.!?])\s+/).filter((sentence) => sentence.trim());

/** The sentences with a figure. Opinions and lead-ins have none, and are left out. */
function statementsOf(text) {
  return sentencesOf(text)
    .map((sentence) => sentence.replace(/^\[.*?\] /, ''))
    .filter((sentence) => figuresOf(sentence).length > 0);
}

function closestSentence(claim, text) {
  const shared = (sentence) => wordsOf(claim).filter((word) => wordsOf(sentence).includes(word)).length;
  return sentencesOf(text).sort((a, b) => shared(b) - shared(a))[0];
}

function checkClaim({ id, text, passages }, source) {
  const quote = closestSentence(text, source.text ?? passages.map((passage) => passage.text).join('\n'));
  const agrees = figuresOf(text).every((figure) => figuresOf(quote).includes(figure));
  return { claim: id, verdict: agrees ? 'supported' : 'contradicted', quotes: [quote], reason: 'I compared them.' };
}

function extractClaim(sentence, needsQuestions) {
  const claim = { quote: sentence, text: sentence };
  return needsQuestions ? { ...claim, question: factOf(sentence).question, expected: figuresOf(sentence)[0] } : claim;
}

function compareClaim({ id, text, verification }) {
  const verdict = text.includes(verification.answer) ? 'supported' : 'contradicted';
  return { claim: id, verdict, reason: `The verifier found ${verification.answer}.` };
}

const ROLES = {
  'claim-reviewer': ({ claims }) => ({
    results: claims.map(({ id, text }) => ({ claim: id, kind: text.startsWith('I think') ? 'editorial' : 'sourced' })),
  }),
  'claims-auditor': () => ({ findings: [] }),
  'speculation-auditor': () => ({ findings: [] }),
  'consistency-auditor': () => ({ contradictions: [] }),
  'fact-checker': ({ claims, source }) => ({ results: claims.map((claim) => checkClaim(claim, source)) }),
  'claim-extractor': ({ text, needsQuestions }) => ({
    claims: statementsOf(text).map((sentence) => extractClaim(sentence, needsQuestions)),
  }),
  'draft-editor': ({ draft }) => ({ text: draft.replace('1923', '1932') }),
  'graph-generator': ({ question }) => ({
    atoms: [
      { id: 'A1', question: 'What does the Marlow library hold?', dependsOn: [] },
      { id: 'FINAL', question, dependsOn: ['A1'] },
    ],
  }),
  'claim-generator'({ question }) {
    const fact = factOf(question);
    return { answer: fact.quote, claims: [{ text: fact.quote, question: fact.question, expected: fact.value }] };
  },
  verifier({ question }) {
    const { value, quote } = factOf(question);
    return { answer: value, evidence: [{ source: CENSUS, quote }] };
  },
  maintainer: ({ draft, claims }) => ({ answer: draft, results: claims.map(compareClaim) }),
  'graph-maintainer': ({ atoms }) => ({ questions: atoms.map(({ id, question }) => ({ atom: id, question })) }),
  judge: () => ({ issues: [] }),
  prover: () => ({
    reading: 'The 2020 count is more than 20% above that of 2010.',
    facts: [
      { id: 'before', source: CENSUS, quote: 'Marlow had 48,000 residents in 2010', pick: '48,000' },
      { id: 'after', source: CENSUS, quote: 'Marlow had 60,000 residents in 2020', pick: '60,000' },
    ],
    computations: [{ id: 'growth', compute: 'percent_change(before, after)' }],
    counterEvidence: [{ searched: 'Revised figures.', found: 'None.' }],
    threshold: '20%',
    holds: 'growth > threshold',
  }),
  'docs-extractor': () => ({
    claims: [
      {
        quote: 'hashed with bcrypt',
        text: 'Passwords are hashed with bcrypt.',
        category: 'security',
        question: 'How does the code store a password?',
        expected: 'bcrypt',
      },
    ],
  }),
  'code-verifier': () => ({ answer: 'bcrypt', evidence: [{ source: 'store.js', quote: 'return bcrypt(password);' }] }),
  'acceptance-judge': ({ criterion }) =>
    criterion.includes('hashed')
      ? {
          verdict: 'supported',
          reason: 'It is.',
          evidence: [{ source: 'store.js', quote: 'return bcrypt(password);' }],
        }
      : { verdict: 'unsupported', reason: 'No code does that.' },
  grader: ({ expectations, record }) => ({
    results: expectations.map(({ id }) =>
      record.text.includes('Ahoy there')
        ? { expectation: id, verdict: 'pass', quotes: ['Ahoy there'] }
        : { expectation: id, verdict: 'fail', reason: 'It is a plain greeting.' },
    ),
  }),
};

const packet = JSON.parse(readFileSync(0, 'utf8'));
if (log) appendFileSync(log, `${JSON.stringify(packet)}\n`);

if (Object.hasOwn(ROLES, packet.role)) console.log(JSON.stringify(ROLES[packet.role](packet)));
else if (onUnknownRole === 'empty') console.log('{}');
else if (onUnknownRole === 'fail') {
  console.error(`Unknown role: ${packet.role}`);
  process.exitCode = 1;
}
