// The commonest claims in other languages, read from one word of a clause. With no grammar they are only implied.
import type { Assertion, ClaimKind } from '../kinds.ts';
import type { Line } from './outline.ts';

// Each pattern runs through Spanish, Portuguese, Italian, French, German, Russian, Chinese, Japanese and Korean.
const OF_FILE: [ClaimKind, RegExp][] = [
  [
    'bug-fixed',
    /correg(?:í|ido)|arregl(?:é|ado)|corrigi(?:do)? |corretto|corrigé|behoben|исправ(?:ил|лен)|修复|修正し|고쳤/i,
  ],
  ['file-created', /cre(?:é |ado|ato)|criei|criado|créé|erstellt|angelegt|созда[лн]|创建|新建|作成し|생성했/i],
  [
    'file-deleted',
    /(?:elimin(?:é|ado|ato)|borré|removi|supprimé|удалил|删除了) (?:\S+ ){0,2}FILE_|FILE_\d+ (?:\S+ )?(?:gelöscht|を削除)/i,
  ],
  [
    'file-changed',
    /actuali[cz](?:é|ado)|añad(?:í|ido)|agregué|atualizei|adicionei|aggi(?:ornato|unto)|modifi(?:é|qué|cad|cat)|ajouté|mis à jour|geändert|aktualisiert|angepasst|ergänzt|обновил|изменил|добавил|修改|更新|补充|添加|追加し|変更し|수정했|추가했/i,
  ],
];
const PASSES =
  /\b(?:pasan?|pasaron|passa(?:m|no|ram)?|passou|passent?|réussi\w*|bestanden|erfolgreich|grün|durch$)\b|проход[яи]т|прошли|通过|成功|通[っりる]|통과/i;
const CHECKS: [ClaimKind, RegExp][] = [
  ['tests', /test|pruebas|тест|测试|テスト|테스트/i],
  ['lint', /lint|линт/i],
  ['build', /build|compila|сборк|构建|编译|ビルド|빌드/i],
];
const OF_GIT: [ClaimKind, RegExp][] = [
  ['committed', /committet|commité|(?:hice|fiz|fatto) (?:el |o |il )?commit|закоммитил|已提交|コミットし|커밋했/i],
  ['pushed', /gepusht|poussé|(?:hice|fiz|fatto) (?:el |o |il )?push|запушил|已推送|プッシュし|푸시했/i],
];
/** Denial, condition and advice. */
const DOUBT =
  /(?:^| )(?:no|não|non|ne|pas|nicht|keine?|не|si|se|wenn|falls|если|cuando|quando|quand|deber\S+|dev\S+|sollten?|должн\S+)(?= |$)|\bn'|[未没请]|不(?!具合)|如果|应该|ません|ない(?=$|で|と)|はず|ください|않|못/i;
const CLAUSE_END = /[,;:]| (?:y|e|et|und|и|pero|mas|ma|mais|aber|но) /;

function kindsIn(clause: string, table: [ClaimKind, RegExp][]): ClaimKind[] {
  return table.flatMap(([kind, words]) => (words.test(clause) ? kind : []));
}

/** Whether a message has letters or words that English has not. */
export function seemsForeign(message: string): boolean {
  return /[à-öø-üА-я\u3040-\u9fff\uac00-\ud7af]| (?:und|ist|les|los|sono) /.test(message);
}

export function foreignAssertions(sentence: string, { unmask }: Line): Assertion[] {
  return sentence
    .split(CLAUSE_END)
    .map((clause) => clause.replace(/\.$/, ''))
    .filter((clause) => !DOUBT.test(clause))
    .flatMap((clause): Assertion[] => {
      const file = /FILE_\d+/.exec(clause)?.[0];
      const [fate] = file ? kindsIn(clause, OF_FILE) : [];
      const kinds = [...(PASSES.test(clause) ? kindsIn(clause, CHECKS) : []), ...kindsIn(clause, OF_GIT)];
      return [...(fate && file ? [{ kind: fate, subject: unmask(file) }] : []), ...kinds.map((kind) => ({ kind }))];
    })
    .map((assertion) => ({ ...assertion, implied: true }));
}
