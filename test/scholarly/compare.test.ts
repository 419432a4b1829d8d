import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareAuthors } from '../../scripts/features/refs/scholarly/compare/names.ts';
import { isSameTitle } from '../../scripts/features/refs/scholarly/compare/titles.ts';
import { isVenueAmong } from '../../scripts/features/refs/scholarly/compare/venues.ts';
import { compareWork, isAnotherWork } from '../../scripts/features/refs/scholarly/compare/work.ts';

const pairs = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' | '));

test.each(
  pairs(String.raw`
    M{\"u}ller, Anna | Anna Müller
    Mueller A | Müller, Anna
    {von Berg}, Jan | Jan von Berg
    Berg, J. von | von Berg, Jan
    Vanderberg, J. | Jan van der Berg
    Mei‐Ling Chen | Chen ML
    Chen Meiling | Mei-Ling Chen
    Lloyd‐Jones, D. | Donald M. Lloyd-Jones
    García, G. | Gabriel García Márquez
    O’Brien, P. | Patrick OBrien
    King, M. L., Jr. | Martin Luther King Jr.
    Bill Dally | Dally, William J.
    J. Robert Oppenheimer | Oppenheimer, Robert
    Łukasz Kaiser | Kaiser, Lukasz
    Le, Q. V. | Quoc Le
    Di He | He, D.
    Bin Yu | Yu B
    Li, L. | Li Li
    Wei Wang 0001 | Wang, Wei
    SMITH, JOHN | Smith J
    JOHN DOE | Doe, J.
    Ai, Q. | Qingyao Ai
    Wang K | Wang, Kai
    Dirk Wübben | Dirk WÃ¼bben
    Y. LeCun | Le Cun, Yann
    Vaswani et al. | Ashish Vaswani`),
)('%s is %s', (cited, listed) => {
  expect(compareAuthors([cited], [listed], '')).toEqual({ kind: 'same', strangers: [], omitted: [] });
});

test.each(
  pairs(`
    Smith, K. | John Smith
    Wei Wang | Wei Zhang
    Jan van Dijk | Jan van Berg
    Li, Y. | Liu, Y.`),
)('%s is not %s', (cited, listed) => {
  expect(compareAuthors([cited], [listed], '').kind).toBe('other');
});

const four = ['Ann Ash', 'Bo Birch', 'Cy Cedar', 'Di Dogwood'];
test.each([
  ['another order', four.toReversed(), '', []],
  ['a list cut short', four.slice(0, 2), '', []],
  ['a gap with an ellipsis', [four[0], four[3]], 'Ash, A., … Dogwood, D.', []],
  ['a group', ['The Kelp Consortium'], '', []],
  ['another script', ['王伟'], '', []],
  ['a gap', [four[0], four[3]], '', ['Bo Birch', 'Cy Cedar']],
  ['a stranger', [...four, 'Ed Elm'], '', ['Ed Elm']],
])('authors: %s', (_name, cited, raw, faults) => {
  const { strangers, omitted } = compareAuthors(cited, four, raw);
  expect([...strangers, ...omitted]).toEqual(faults);
});

test.each(
  pairs(String.raw`
    {BERT}: Pre-training of Deep Models | BERT: pretraining of deep models.
    The Structure of Water | Structure of water: new data and interpretations
    Kelp forests: a review | Kelp Forests
    Modelling tumour behaviour in paediatric centres | Modeling tumor behavior in pediatric centers
    $\alpha$-Synuclein in \textit{E. coli} | α-synuclein in <i>E. coli</i>
    CO2 & climate | CO<sub>2</sub> &amp;amp; Climate
    Optimising regularisation | Optimizing Regularization
    Tidal mixing and the growth of ... | Tidal mixing and the growth of kelp forests
    Kelp growth | RETRACTED: Kelp growth`),
)('the title %s is %s', (cited, listed) => {
  expect(isSameTitle(cited, listed)).toBe(true);
});

test.each(
  pairs(`
    Kelp: a review | Kelp: a field trial
    Attention is all you need | Attention is not all you need
    Augmentation towards debiasing | Augmentation for debiasing`),
)('the title %s is not %s', (cited, listed) => {
  expect(isSameTitle(cited, listed)).toBe(false);
});

test.each(
  pairs(`
    Proc. Natl. Acad. Sci. U.S.A. | Proceedings of the National Academy of Sciences
    PNAS | Proceedings of the National Academy of Sciences of the United States of America
    N Engl J Med | The New England Journal of Medicine
    NEJM | New England Journal of Medicine
    Journal of the American Medical Association | JAMA
    British Medical Journal | BMJ
    Lancet | Lancet (London, England)
    Phys. Rev. Lett. | Physical Review Letters
    Angew. Chem. Int. Ed. | Angewandte Chemie International Edition
    J. Mach. Learn. Res. | Journal of Machine Learning Research
    TPAMI | IEEE Transactions on Pattern Analysis and Machine Intelligence
    Commun. ACM | Communications of the ACM
    CVPR | 2022 IEEE/CVF Conference on Computer Vision and Pattern Recognition (CVPR)
    Proc. IEEE Conf. Comput. Vis. Pattern Recognit. | 2016 IEEE Conference on Computer Vision and Pattern Recognition (CVPR)
    AAAI | Proceedings of the AAAI Conference on Artificial Intelligence
    Thirty-Fifth AAAI Conference on Artificial Intelligence | Proceedings of the AAAI Conference on Artificial Intelligence
    NeurIPS | Advances in Neural Information Processing Systems 35
    Adv. Neural Inf. Process. Syst. | Neural Information Processing Systems
    NIPS 2017 | NeurIPS
    Proceedings of NAACL-HLT | Proceedings of the 2019 Conference of the North
    ACL | Proceedings of the 58th Annual Meeting of the Association for Computational Linguistics
    EMNLP | Proceedings of the 2020 Conference on Empirical Methods in Natural Language Processing
    ECCV | Lecture Notes in Computer Science
    European Conference on Computer Vision | Computer Vision – ECCV 2020
    ICML | Proceedings of Machine Learning Research
    PLOS ONE | PLoS ONE`),
)('the venue %s is %s', (cited, listed) => {
  expect(isVenueAmong(cited, [listed])).toBe(true);
});

test.each(
  pairs(`
    Nature | Nature Communications
    Science | Scientific Reports
    PLoS Biology | PLoS ONE
    JAMA | JAMA Internal Medicine
    Physical Review B | Physical Review Letters
    Physical Review A | Physical Review B
    Cell | Journal of Clinical and Experimental Laboratory Letters
    ICML | Proceedings of the AAAI Conference on Artificial Intelligence
    ICCV | 2022 IEEE/CVF Conference on Computer Vision and Pattern Recognition (CVPR)
    ICLR | International Conference on Machine Learning
    ICML | ICLR
    Symposium on Neural Scaling Laws | NeurIPS`),
)('the venue %s is not %s', (cited, listed) => {
  expect(isVenueAmong(cited, [listed])).toBe(false);
});

test('a record with one bare family name speaks against no author', () => {
  expect(compareAuthors(four, ['Elm'], '').kind).toBe('unknown');
});

const title = 'Tidal mixing and the growth of kelp forests';
const record = {
  index: 'X',
  titles: [title],
  authors: four,
  years: [2021],
  venues: ['Marine Ecology'],
  form: 'article',
  copies: [],
  notices: [],
};
const preprint = { ...record, form: 'preprint', venues: ['arXiv', 'Accepted at ICML 2022'], years: [2021, 2022] };

test.each([
  ['a label for a link', { title: 'A study of kelp by the sea' }, record, []],
  ['the preprint of a published paper', { title, venue: 'arXiv preprint', year: 2019 }, record, []],
  [
    'a venue that the preprint names',
    { title, venue: 'International Conference on Machine Learning', year: 2022 },
    preprint,
    [],
  ],
  ['a venue that it does not', { title, venue: 'CVPR', year: 2024 }, preprint, ['version', 'year']],
  ['a retitled preprint', { title: 'Why kelp likes tidal currents', authors: four }, preprint, ['title']],
  ['a changed word', { title: title.replace('growth', 'decline'), authors: four }, record, ['title']],
])('the same work: %s', (_name, work, listed, fields) => {
  const comparison = compareWork({ raw: work.title, ...work }, listed);
  expect([isAnotherWork(comparison), comparison.differences.map(({ field }) => field)]).toEqual([false, fields]);
});

test('a reference never differs from a record with its very details', () => {
  const text = fc.oneof(fc.string({ unit: 'grapheme' }), fc.lorem({ maxCount: 8 }), fc.string());
  fc.assert(
    fc.property(text, fc.array(text, { maxLength: 4 }), text, (name, authors, venue) => {
      const listed = { ...record, titles: [name], authors, venues: [venue] };
      expect(compareWork({ raw: '', title: name, authors, venue, year: 2021 }, listed).differences).toEqual([]);
    }),
    { seed: 5, numRuns: 500 },
  );
});
