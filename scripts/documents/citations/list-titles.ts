const NAMES = new Set(
  `reference, references, source, sources, citation, citations, bibliography, endnotes, footnotes, works,
  source index, source links, reference links, source urls, reference materials, literature,
  quellen, quellenverzeichnis, quellenangaben, literatur, literaturverzeichnis, referenzen, bronnen, källor, źródła,
  kaynakça, kaynaklar, références, bibliographie, sources des citations, referencias, referências, referências citadas,
  fuentes, fuentes citadas, obras citadas, fontes, fonti, bibliografia, bibliografía, источники, литература,
  список литературы, 参考, 参考文献, 參考文獻, 参考资料, 參考資料, 参考資料, 参考来源, 参考链接, 引用, 引用文献, 引用元,
  引用的著作, 引用来源, 来源, 來源, 资料来源, 資料來源, 信息来源, 数据来源, 出典, 참고 문헌, 참고문헌, 참고 자료, 출처`.split(
    /,\s+/,
  ),
);
/** These name a list only with a word such as "cited" beside them. */
const NEEDS_QUALIFIER = /^(?:works|literature)$/;
const NUMBERING = /^(?:(?:appendix \w|[ivx]{1,5}|[a-z]|[一二三四五六七八九十]{1,3})[.):、] ?|[^a-zа-я\u3040-\ud7af]+)/;
/** "40 sources" counts them, where "7 Sources" numbers a section. */
const COUNT = /^[\d,]+\+? \p{Ll}/u;
const BEFORE =
  /^(?:(?:key|main|primary|selected|cited|additional|all|full|section|chapter|list of|notes (?:and|&)) |主要)/;
const AFTER =
  /(?: (?:list|cited|used|consulted)|(?: and | & | ?\/ ?)(?:references|sources|citations|notes|links|resources|further reading)| (?:for|in) (?:this )?(?:section|chapter|part)(?: (?:[\d.ivx]+|[a-z])(?: ?[:.–—-].*)?)?| ?[(（].*[)）])?[ :：.】]*$/;

/** Whether a heading or a line of its own announces a source list. "Sources of error" does not. */
export function isListTitle(text: string): boolean {
  if (text.length > 100 || COUNT.test(text)) return false;
  const title = text.toLowerCase();
  const name = title.replace(NUMBERING, '').replace(BEFORE, '').replace(AFTER, '');
  return NAMES.has(name) && (!NEEDS_QUALIFIER.test(name) || /cited|consulted/.test(title));
}
