//! Edge tables as people save them.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::*;

#[test]
fn headers_titles_and_padding_are_no_links() {
    let files = [
        "SOURCE , target\na, b\n\n,\nb,c,\n",
        "sep=;\nfrom;to;\n\"a\";\"b\";\nb;c;\n;;\n",
        "My network,,\n,,\nExported,today,\nSource,Target,Weight\na,b,1\nb,c,2\n",
        "My network of friends\nsource target\na b\nb c\n",
        "My network\na,b\nb,c\n",
        ",source,target\n0,a,b\n1,b,c\n",
        ",0,1\n0,a,b\n1,b,c\n",
        "0,1\na,b\nb,c\n",
        "0,1,2\na,b,1\nb,c,5\n",
        "#,source,target\n1,a,b\n2,b,c\n",
        "colour,source,target\n#fff,a,b\n#000,b,c\n",
        "\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n",
        "Gene A\tGene B\na\tb\nb\tc\n",
        "who,whom,times\na,b,1\nb,c,2\n",
        "person friend\na b\nb c\n",
        "source,target\na,b\nsource,target\nb,c\n",
        "a,b\nsource,target\nb,c\n",
        "source|target|note\na|b|\"two\nlines\"\nb|c|\n",
        "a b 0,5\nb c 1,5\n",
        "a b # first\n  b \t c\n",
    ];
    for file in files {
        assert_links(file, "", "a-b b-c");
    }
    for file in ["left right\n1 2\n2 3\n", "The club in 1977\nsecond line\n1 2\n2 3\n1 2\n", "1\t2\n2 3\n1\t2\n2\t3\n"]
    {
        assert_links(file, "", "1-2 2-3");
    }
    assert_notice(&read("left right\n1 2\n2 3\n", ""), "line 1 was taken as a header");
}

#[test]
fn links_are_no_headers() {
    assert_links("node1 node2\nnode2 node3\n", "", "node1-node2 node2-node3");
    assert_links("v1,v2\nv3,v4\n", "", "v1-v2 v3-v4");
    assert_links("u v\nx y\n", "", "u-v x-y");
    assert_links("a 1\na 2\n1 2\n", "", "1-2 1-a 2-a");
    assert_links("go to\nfrom to\ngo by\n", "", "by-go go-to to-from");
    assert_links("PT ES\nFR ES\n", "", "ES-FR ES-PT");
}

#[test]
fn the_order_of_rows_does_not_matter() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for file in [
        include_str!("../../../sample-graphs/lesmis.edges"),
        include_str!("../../../sample-graphs/southern-women.edges"),
    ] {
        let expected = links(&read(file, "").graph);
        let mut rows: Vec<&str> = file.lines().collect();
        for delimiter in [" ", ",", "\t"].repeat(15) {
            rows.shuffle(&mut rng);
            assert_links(rows.join("\n").replace(' ', delimiter), "", &expected);
        }
    }
}

#[test]
fn names_may_hold_spaces_commas_and_quotes() {
    assert_links("A,a B,b\nB,b C,c\n", "", "A,a-B,b B,b-C,c");
    let files =
        ["A a\tB, b\nB, b\tC \"c\"\n", "A a;B, b\nB, b;C \"c\"\n", "A\u{a0}a, \"B, b\"\n\"B, b\",\"C \"\"c\"\"\"\n"];
    for file in files.into_iter().chain(["\"A a\" \"B, b\"\n\"B, b\" \"C \"\"c\"\"\"\n"]) {
        assert_links(file, "", "A a-B, b B, b-C \"c\"");
    }
}

#[test]
fn a_doubt_names_the_flag_that_settles_it() {
    let cases = [
        ("alpha,beta\nx,y\ny,z\nz,x\n", "line 1", "--header", "x-y x-z y-z"),
        ("from to\nto x\n", "line 1", "--no-header", "x-to to-from"),
        ("3 4\n1 2\n2 3\n3 1\n1 2\n", "line 1", "--header", "1-2 1-3 2-3"),
        ("#a #b\nc #b\n", "line 1", "--no-comments", "c-#b #a-#b"),
        ("from,to\na,b\nc,\n", "line 3", "--skip-bad-rows", "a-b"),
        ("from,to\na,b\nc, d,e\n", "line 3", "--skip-bad-rows", "a-b"),
        ("a b red\nb c red\n", "line 1", "--columns 1,2", "a-b b-c"),
        ("1 2 3 4\n2 3\n", "line 1", "--columns 1,2", "1-2 2-3"),
    ];
    for (file, line, flag, expected) in cases {
        assert_refused(file, "", &[line, flag]);
        assert_links(file, flag, expected);
    }
    let file = "year,who,whom,n\n2001,a,b,1\n2002,b,c,5\n";
    assert_refused(file, "", &["--columns"]);
    assert_links(file, "--columns WHO,whom,year --min-weight 2002", "b-c");
    assert_refused(file, "--columns who,what", &["no column"]);
}

#[test]
fn a_first_link_that_stands_alone_may_be_a_header() {
    for first in ["Les Misérables", "Survey 2024", "Firm1 Firm2", "Firm1,Firm2", "X0;X1", "x,y"] {
        let delimiter = first.matches([' ', ',', ';']).next().unwrap();
        let file = format!("{first}\n{}", "aa bb\nbb cc\ncc aa\n".replace(' ', delimiter));
        assert_refused(&file, "", &["line 1", "--header"]);
        assert_links(&file, "--header", "aa-bb aa-cc bb-cc");
        assert_eq!(read(&file, "--no-header").graph.links().count(), 4);
    }
    assert_refused("0,1\n11,12\n12,13\n13,11\n", "", &["line 1", "pandas", "--header"]);
    assert_notice(&read("0,1\n1,2\n2,3\n3,1\n", ""), "pandas");
    assert_notice(&read("dd ee\naa bb\nbb cc\nff gg\n", ""), "--header");
    for file in ["0,1\n1,2\n2,0\n", "0 1\n2 3\n3 4\n", "n1,n2\nn3,n4\nn4,n5\n", "aa 1\nbb 2\ncc 2\n"] {
        let network = read(file, "");
        assert_eq!((network.graph.links().count(), network.summary.notices().len()), (3, 0), "{file}");
    }
}

#[test]
fn a_link_without_its_first_name_is_no_header_above_an_index() {
    assert_refused(",58,3\n29,61,1\n29,65,1\n", "", &["line 1", "--skip-bad-rows"]);
    assert_refused(",b,3\na,b,1\na,c,1\n", "", &["line 1", "--skip-bad-rows"]);
}

#[test]
fn a_matrix_may_have_a_title() {
    let file = "My network,,,\n,,,\n,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n";
    for flags in ["", "--format matrix"] {
        assert_links(file, flags, "a-b b-c");
        assert_notice(&read(file, flags), "line 1 was skipped as a title");
    }
}

#[test]
fn no_row_is_lost_in_silence() {
    assert_refused("from,to,note\na,b,\"open\nb,c,x\n", "", &["line 2", "quote"]);
    assert_refused("from,to\na,\"b\nc,d\"\n", "", &["line 2", "line break"]);
    assert_refused("Ann Abc E1\nAnn Abc E2\nBo Def E1\nCy Ghi E3\n", "", &["more than two names"]);
    assert_notice(&read("1 2\n#2 3\n", ""), "--no-comments");
    assert_notice(&read("1,2.0\n2,3.0\n", ""), "\"2\" and \"2.0\"");
    assert_notice(
        &read(include_str!("../../../sample-graphs/karate.edges").to_owned() + "Total 78\n", ""),
        "\"Total\"",
    );
    let dropped = read("1 2\n2 1\n3 3\n", "").summary.dropped;
    assert_eq!((dropped.repeated_links, dropped.loops, dropped.isolated_nodes), (1, 1, 1));
}

#[test]
fn names_that_look_alike_or_mark_a_gap_get_a_notice() {
    for (first, second) in
        [("Valjean", "VALJEAN"), ("Valjean", "Valjean."), ("abc", "ａｂｃ"), ("7", "07"), ("2", "2e0")]
    {
        let network = read(format!("from,to\n{first},x\nx,{second}\n"), "");
        assert_eq!(network.graph.node_count(), 3);
        assert_notice(&network, &format!("\"{first}\" and \"{second}\" are two nodes"));
    }
    assert_notice(&read("from,to\na,NA\nb,NA\n", ""), "\"NA\" was read as a node");
    let distinct = read("from,to\nA,B\nB,1.5\n01234567890123456781,01234567890123456782\n", "");
    assert!(distinct.summary.notices().is_empty());
}

#[test]
fn a_column_of_row_ids_is_not_taken_for_an_end() {
    let file = "id,u1,u2\n11,5,6\n12,6,7\n13,7,5\n";
    assert_refused(file, "", &["line 1", "--columns"]);
    assert_links(file, "--columns u1,u2", "5-6 5-7 6-7");
    assert_links("id,cites,times\n11,12,1\n11,13,2\n", "", "11-12 11-13");
}

#[test]
fn a_large_matrix_that_is_cut_short_is_refused() {
    let header: String = (0..120).map(|node| format!(",n{node}")).collect();
    let row = |node| format!("n{node},1{}\n", ",0".repeat(119));
    let matrix = |rows| format!("{header}\n{}", (0..rows).map(row).collect::<String>());
    assert_eq!(read(matrix(120), "").graph.link_count(), 119);
    assert_refused(matrix(110), "", &["110 rows and 120 columns", "cut short"]);
}

#[test]
fn a_comment_in_sif_may_be_indented() {
    assert_links("a\tpp\tb\n\t# remark\n", "", "a-b");
    assert_refused("a\tpp\tb\n\t#x\n", "", &["line 2"]);
}

#[test]
fn a_result_that_looks_wrong_names_the_flag_that_mends_it() {
    let cases = [
        ("20 1 2\n40 1 3\n60 2 3\n80 3 1\n", "--columns 2,3", "1-2 1-3 2-3"),
        ("a;b;c\nb;c;d\nc;d;a\nd;a;b\n", "--format adjacency", "a-b a-c a-d b-c b-d c-d"),
        ("citing,cited\np,s; t\nq,t; u\nr,s\n", "--split-cells", "p-s p-t q-t q-u r-s"),
        ("paper,author\n1,1\n1,2\n", "--two-mode", "left:1-right:1 left:1-right:2"),
    ];
    for (file, flag, expected) in cases {
        assert_notice(&read(file, ""), flag);
        let flag = flag.replace("--split-cells", "--split-cells ;");
        assert_links(file, &flag, expected);
        assert!(
            read(file, &flag)
                .summary
                .remarks
                .iter()
                .all(|remark| remark.contains("header") || remark.contains("left:ID"))
        );
    }
    assert_notice(&read("1 7\n2 8\n3 9\n", ""), "no two links share a node");
    assert_notice(&read("1 1\n2 1\n3 1\n4 1\n5 2\n6 2\n7 2\n8 2\n", ""), "classes");
    assert_refused(
        "aa,bb,xx\ncc,dd,xx\nee,ff,yy\ngg,hh,yy\nii,jj,yy\n",
        "--no-header",
        &["line 1", "no list of links"],
    );
    for file in
        ["user,friend\n1,2\n2,3\n", "from,to\n\"A, b\",\"C, b\"\n\"C, b\",\"D, b\"\n", "1 2 1\n1 3 2\n2 3 3\n3 4 1\n"]
    {
        assert!(
            read(file, "").summary.remarks.iter().all(|remark| remark.contains("header") || remark.contains("weights"))
        );
    }
}

#[test]
fn a_wide_table_is_not_split_at_a_delimiter_in_its_cells() {
    let rows: String = (0..5).map(|row| format!("{row},Title {row},J. 2020;{row}:2,x\n")).collect();
    assert_refused(format!("Number,Heading,Place,Mark\n{rows}"), "", &["line 1", "--columns"]);
}
