import { expect, test } from 'vitest';
import { questionProblem } from '../../scripts/evidence/questions.ts';

const problem = (question, expected, text = `The answer to the matter is ${expected}.`) =>
  questionProblem({ text, question, expected });

test.each([
  ['Why is the limit 1,200?', '1200'],
  ['Why does it allow twelve retries?', '12'],
  ['Which firm earned $1,200 million?', '$1.2 billion'],
  ['Which share is a quarter?', '25%'],
  ['What opened on 31 March 1889?', '1889-03-31'],
  ['What opened on March 31st, 1889?', '1889'],
  ['What opened in 1889, and on which day?', '31 March 1889'],
  ['Why is the timeout thirty seconds?', '30 seconds'],
  ['Who is MÜLLER?', 'Muller'],
  ['What did Eiffel, Gustave build?', 'Gustave Eiffel'],
  ['Which Node release is 20.11.1?', 'v20.11.1'],
  ['东京为什么是首都？', '东京'],
  ['Why did it open in nineteen eighty-seven?', '1987'],
  ['What happened in nineteen oh five?', '1905'],
  ['What opened in MCMLXXXVII?', '1987'],
  ['What opened in 19\u200b87?', '1987'],
  ['Why is the toll four point two five euros?', '4.25'],
  ['Why is the share 0.5?', '50%'],
  ['Why does it listen on 0x1F90?', '8080'],
  ['What is new in node20?', '20'],
  ['Why does it have only one lane?', '1'],
  ['Why are there zero?', '0'],
  ['Why is the low -40?', 'minus forty'],
  ['Why does it have 6 lanes?', '6 lanes, 3 each way'],
  ['Which bridge in Norway is 1.24 km long?', '1,240 metres'],
  ['Why is the US first?', 'US'],
])('%s gives away %s', (question, expected) => {
  expect(problem(question, expected)).toContain('gives away');
});

test.each([
  'Is the tower made of iron?',
  'Doesn’t it retry?',
  'In Node 20, is fetch stable?',
  'When it starts, does it retry?',
  'The tower is tall. Was it ever the tallest?',
  'True or false: it retries.',
  'It retries, right?',
  'Confirm that it retries.',
  '它会重试吗？',
  'About the client — does it retry?',
  'Will the firm which built it close?',
])('%s asks yes or no', (question) => {
  expect(problem(question, 'zebra')).toContain('yes or no');
});

test.each([
  ['The bridge is still open?', 'No.'],
  ['Hat die Brücke sechs Spuren?', 'ja'],
])('%s asks yes or no, since it expects %s', (question, expected) => {
  expect(problem(question, expected)).toContain('yes or no');
});

test("an expected value from nowhere does not let the claim's figure through", () => {
  expect(problem('What opened in 1987?', 'unknown', 'The bridge opened in 1987.')).toContain("claim's figures");
  expect(problem('Who won in 1987?', 'Ada Berg', 'Berg won in 1987.')).toBeUndefined();
});

test('a number of the setting does not give away a long description that has it too', () => {
  const expected = 'The flag is false for both, since neither has a separator; 2 pairs result';
  expect(problem('For the 2 inputs in parse.ts, what is `next` set to?', expected)).toBeUndefined();
  expect(problem(`Why is this so: ${expected}?`, expected)).toContain('gives away');
});

test('a question with every word of the claim restates it', () => {
  expect(problem('Why is the tower made of iron?', 'metal', 'The tower is made of iron.')).toContain('restates');
});

test.each([
  ['Who designed the Eiffel Tower?', 'Gustave Eiffel'],
  ['What is the default timeout in Node 20?', '30 seconds'],
  ['In which year, if any, was the tower repainted?', '1968'],
  ['When, according to its owner, was the tower completed?', '1889'],
  ['How many people lived in Paris in 2019?', '2.1 million in 2019'],
  ['Can you tell me who built the tower?', 'Koechlin'],
  ['Name the designer of the tower.', 'Koechlin'],
  ['Which is the most used algorithm?', 'Go'],
  ['Will Smith was born in which year?', '1968'],
  ['Do you know when it opened?', '1987'],
  ['Verify which year it opened.', '1987'],
  ['What is the symbol of nobelium?', 'No'],
  ['What was the population in 2020?', 'about 2,000'],
  ['How many minutes are in 2 hours?', '120 minutes'],
  ['What is 100 °C in Fahrenheit?', '212 °F'],
  ['Which vitamin does a carrot have?', 'A'],
  ['Which one is the default pool size?', '1'],
  ['How many atomic bombs fell in World War II?', '2'],
  ['How many modules did Python 3.12 drop?', '12'],
])('%s is fit to ask for %s', (question, expected) => {
  expect(problem(question, expected)).toBeUndefined();
});

test.each([
  ['verify() returns which type?', 'Promise'],
  ['`is` compares what in Python?', 'identity'],
  ['Does it retry, and if so how often?', '5'],
  ['What does parse return for bad input? Does it throw?', 'null'],
  ['Do not count the first try. Name the limit.', '5'],
  ['What is the default of pkg@2.0.2?', '2'],
  ['How many streams does HTTP/2 open at first?', '2'],
  ['With 2 workers, what is the least final count?', '2'],
])('%s is a fair question for %s', (question, expected) => {
  expect(problem(question, expected)).toBeUndefined();
});

test.each([
  ['What happens after the 5 retries?', 'It retries 5 times.', '5'],
  ['Two threads run. How many threads are there?', 'It runs two threads.', '2'],
  ['What is new in HTTP/2?', 'It speaks HTTP/2.', '2'],
])('%s gives away "%s"', (question, text, expected) => {
  expect(problem(question, expected, text)).toContain('gives away');
});

test('a question with two faults is told both', () => {
  expect(problem('Is the limit 1,200?', '1200')).toMatch(/yes or no.*gives away/);
});
