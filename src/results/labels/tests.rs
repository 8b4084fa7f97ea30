//! Labels of small invented collections.

use super::*;
use crate::graph::{Description, GraphBuilder, Role};
use crate::landscape::LinkSet;

/// Groups of works, each a title and then keywords after `|`, or as a source its journal after `@`.
/// The works of a group cite one source of their own.
fn labels(groups: &[&[&str]]) -> Vec<String> {
    labels_without(&[], groups)
}

fn labels_without(stop_words: &[String], groups: &[&[&str]]) -> Vec<String> {
    let mut builder = GraphBuilder::default();
    for (group, papers) in groups.iter().enumerate() {
        let source = builder.node(&format!("source {group}"));
        for (number, text) in papers.iter().enumerate() {
            let (paper, mut parts) = (builder.node(&format!("paper {group}.{number}")), text.split('|').map(Box::from));
            let title: Box<str> = parts.next().unwrap();
            let (title, journal) =
                title.split_once('@').map_or((&*title, None), |(title, it)| (title, Some(it.into())));
            let (title, role) = (Some(title.into()), journal.is_some().then_some(Role::Source));
            *builder.description_mut(paper) =
                Description { title, journal, role, keywords: parts.collect(), ..Description::default() };
            builder.link(paper, source);
        }
    }
    let graph = builder.build().0;
    let star = |group| graph.neighbours(graph.node_named(&format!("source {group}")).unwrap()).iter().map(|to| to.link);
    let sets: Vec<LinkSet> = (0..groups.len()).map(|group| star(group).collect()).collect();
    let sets: Vec<_> = sets.iter().map(|links| (links, None)).collect();
    Labeller::new(&graph, stop_words).short_labels(&graph, ShortLabels::default(), &sets).labels
}

#[test]
fn labels_are_whole_phrases_as_authors_spell_them() {
    let groups: [&[&str]; 4] = [
        &["A study of gene drives in flies", "Gene Drives: Some Limits", "Resistance to a gene drive"],
        &["Notes on Merleau-Ponty", "MERLEAUPONTY,MAURICE AND COLOUR", "A study of Merleau-Ponty's late notebooks"],
        &["Jan Kovar on freedom", "History according to Jan Kovar", "The exile of Jan Kovar", "Reading Kovar"],
        &["Stone tools of the Stone Age", "Fishing in the Stone Age", "The age of a stone from the Stone Age"],
    ];
    assert_eq!(labels(&groups), ["gene drives", "Merleau-Ponty", "Jan Kovar", "Stone Age"]);
}

#[test]
fn keywords_count_and_an_abbreviation_does_not_repeat_its_phrase() {
    let scans = ["One|magnetic resonance imaging|MRI", "Two|magnetic resonance imaging|MRI"];
    let labels = labels(&[&scans, &["Three|quality of life", "Four|quality of life"]]);
    assert_eq!(labels, ["magnetic resonance imaging", "quality of life"]);
}

#[test]
fn topics_with_the_same_words_get_different_labels_and_one_without_gets_names() {
    let same = ["On glaciers", "About glaciers"];
    let labels = labels(&[&same, &same, &["Lava", "Ash"]]);
    assert_eq!(labels, ["glaciers", "glaciers, source 1", "source 2"]);
}

#[test]
fn without_titles_a_star_is_named_by_its_centre() {
    let graph = Graph::from_links((1..=9).map(|leaf| ("0".to_owned(), leaf.to_string())));
    assert_eq!(Labeller::new(&graph, &[]).short(&graph, &graph.links().collect()), "around 0");
}

/// Each subject in each of the patterns, where it stands for `*`.
fn titles(subjects: &[&str], patterns: &[&str]) -> Vec<Vec<String>> {
    subjects.iter().map(|subject| patterns.iter().map(|pattern| pattern.replace('*', subject)).collect()).collect()
}

fn labels_of(groups: &[Vec<String>]) -> Vec<String> {
    let groups: Vec<Vec<&str>> = groups.iter().map(|group| group.iter().map(String::as_str).collect()).collect();
    labels(&groups.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

const LANGUAGES: [([&str; 2], [&str; 3]); 9] = [
    (["sea ice", "war crimes"], ["On * in the north", "The cost of * for all", "A study of *"]),
    (["cadena de suministro", "redes neuronales"], ["Un estudio sobre * en los Andes", "* y sus usos", "Hacia una *"]),
    (["saúde mental", "ensino de física"], ["Um olhar sobre * na escola", "* e seus usos no sul", "Entre * ou não"]),
    (["système d'alerte", "eaux usées"], ["Pour une étude sur * dans le nord", "* et ses usages", "Vers * ou pas"]),
    (["Schleusen", "erneuerbare Energien"], ["Warum * nicht für alle sind", "Über * und ihre Zeit", "Was wird aus *"]),
    (["тяжелые металлы", "налоговая политика"], ["* и их роль", "* в условиях севера", "* как проблема"]),
    (["城市湿地", "数字经济"], ["基于调查的*分析", "论*与社会", "*的历史研究"]),
    (["再生可能エネルギー", "遠隔授業"], ["*に関する研究", "北国における*の課題", "*を用いた調査"]),
    (["인공지능", "민주주의"], ["*에 관한 연구", "*의 역사", "*를 위한 방안"]),
];

#[test]
fn each_language_gives_whole_phrases_alone_and_among_the_others() {
    let subjects = LANGUAGES.map(|(subjects, _)| subjects);
    assert_eq!(LANGUAGES.map(|(subjects, patterns)| labels_of(&titles(&subjects, &patterns))), subjects);
    let all: Vec<_> = LANGUAGES.iter().flat_map(|(subjects, patterns)| titles(subjects, patterns)).collect();
    let labels = labels_of(&all);
    let leads: Vec<_> = labels.iter().map(|label| label.split(", ").next().unwrap()).collect();
    assert_eq!(leads, subjects.as_flattened());
}

#[test]
fn a_phrase_is_given_in_the_nominative() {
    let nets = ["Обучение нейронных сетей", "О пользе нейронных сетей", "Нейронные сети и мы"];
    assert_eq!(labels(&[&nets, &["Мох", "Лава"]])[0].to_lowercase(), "нейронные сети");
}

#[test]
fn index_terms_translations_and_parts_of_journals_are_no_labels() {
    let groups: [&[&str]; 4] = [
        &["On lichen|Article|Controlled Study|Drug Effect", "Lichen in art|Human|Male|Drug Effect"],
        &["Ash and slate, Soil@Wind and Weather", "On slate, Soil@Wind and Weather"],
        &["On flint, Polar Journal of Rock@Ice", "Flint and art, Polar Journal of Rock@Snow"],
        &["On rain; [Sobre la lluvia]", "Without rain; [Sin la lluvia]"],
    ];
    assert_eq!(labels(&groups), ["lichen", "slate", "flint", "rain"]);
}

#[test]
fn a_users_stop_words_keep_out_every_phrase_that_has_them() {
    let groups: [&[&str]; 2] = [&["Gene drives in flies", "On gene drives in flies"], &["湿地的鸟类", "论湿地与鸟类"]];
    assert_eq!(labels_without(&["Gene".into(), "drive".into(), "湿地".into()], &groups), ["flies", "鸟类"]);
}

#[test]
fn a_label_does_not_repeat_itself_in_another_language() {
    let both = ["On drought; [Sobre la sequía]", "Against drought; [Contra la sequía]", "In drought; [En la sequía]"];
    let spanish = ["Sobre la sequía y sus usos", "Contra la sequía y los otros"];
    let gels = ["On hydrogels", "For hydrogels", "Of hydrogels", "Sobre los hidrogeles", "Con los hidrogeles"];
    assert_eq!(labels(&[&[&both[..], &spanish].concat(), &gels]), ["drought", "hydrogels"]);
}

#[test]
fn labels_of_many_texts_depend_neither_on_threads_nor_on_the_pieces_that_they_are_read_in() {
    let word = |number: usize| {
        format!("{}ite", number.to_string().bytes().map(|digit| char::from(digit + 50)).collect::<String>())
    };
    // Each group's phrase occurs once in each piece, and only the last shows how it is spelled.
    let title = |group: usize, piece: usize| match piece {
        0 => format!("{} MINING IN {}", word(group), word(9000 + group / 3)).to_uppercase(),
        _ => format!("Notes about the {} mining", word(group)),
    };
    let (groups, mut builder) = (lexicon::PIECE, GraphBuilder::default());
    for (group, piece) in (0..groups).flat_map(|group| [(group, 0), (group, 1)]) {
        let [paper, source] = [format!("{piece} {group}"), format!("source {group}")].map(|name| builder.node(&name));
        builder.description_mut(paper).title = Some(title(group, piece).into());
        builder.link(paper, source);
    }
    let graph = builder.build().0;
    let star = |group| graph.neighbours(graph.node_named(&format!("source {group}")).unwrap()).iter().map(|to| to.link);
    let sets: Vec<LinkSet> = (0..groups).map(|group| star(group).collect()).collect();
    let parents: Vec<LinkSet> = sets.chunks(8).map(|sets| sets.iter().flat_map(LinkSet::iter).collect()).collect();
    let sets: Vec<_> = sets.iter().enumerate().map(|(at, links)| (links, Some(&parents[at / 8]))).collect();
    let [one, three] = [1, 3].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let labeller = Labeller::new(&graph, &[]);
            let larger = labeller.short_labels(&graph, ShortLabels::default(), &sets[..1001]);
            labeller.short_labels(&graph, larger, &sets[1001..]).labels
        })
    });
    assert_eq!(one, three);
    for (group, label) in one.iter().enumerate() {
        assert!(label.starts_with(&format!("{} mining", word(group))), "{group}: {label}");
    }
}
