use crate::support::{AWKWARD_PATH, Folder};
use std::collections::BTreeSet;

#[test]
fn a_small_picture_in_each_language() {
    let folder = Folder::with(&[("at.txt", "id x y\nb 1 0\nunused 5 5\na 0 0\n")]);
    let pictures = ["svg", "tex", "dot"]
        .map(|to| folder.run(&format!("draw --positions at.txt --to {to}"), "a b\n").text());
    insta::assert_snapshot!(pictures.join("\n"));
}

#[test]
fn names_stay_text() {
    let folder = Folder::new();
    let [svg, tikz, dot] = ["svg", "tikz", "dot"]
        .map(|to| folder.run(&format!("draw --to {to}"), AWKWARD_PATH).text());
    assert!(svg.contains(">&lt;b&gt;<") && !svg.contains("<b>") && !svg.contains('\x1b'));
    assert!(tikz.contains(r"{\textless{}b\textgreater{}}") && tikz.contains(r"{a\_1\%}"));
    assert!(tikz.contains(r"\texttt{\char34}\textbackslash{}}") && !tikz.contains('\x1b'));
    let lists = |text: &str| folder.run("convert --to adjlist", text).text();
    assert_eq!(lists(&dot), lists(AWKWARD_PATH));
}

#[test]
fn thirty_classes_have_thirty_looks_and_thirty_panels_but_a_shorter_legend() {
    let star: String = (1..=30).map(|leaf| format!("0 {leaf}\n")).collect();
    for flags in ["", "--monochrome"] {
        let svg = Folder::new().run(&format!("draw --panels {flags}"), &star).text();
        let is_edge = |line: &&str| line.contains(r#"stroke-width="2.60""#);
        let looks: BTreeSet<_> = svg
            .lines()
            .filter(is_edge)
            .filter_map(|line| line.split_once("stroke="))
            .map(|parts| parts.1)
            .collect();
        assert_eq!(
            (looks.len(), svg.matches(">color 21<").count(), svg.matches(">color 30<").count()),
            (30, 2, 1)
        );
        assert!(svg.contains(">and 9 more<"));
    }
}

/// What the text elements of an SVG image say.
fn texts(svg: &str) -> Vec<&str> {
    svg.lines().filter_map(|line| line.strip_prefix("<text ")?.split(['>', '<']).nth(1)).collect()
}

/// The numbers in the attributes of each element that starts so.
fn numbers(svg: &str, start: &str) -> Vec<Vec<f64>> {
    let elements = svg.lines().filter(|line| line.starts_with(start));
    elements.map(|line| line.split('"').filter_map(|part| part.parse().ok()).collect()).collect()
}

fn crossings(svg: &str) -> usize {
    let lines = numbers(svg, "<line");
    let side = |line: &[f64], point: &[f64]| {
        (line[2] - line[0]) * (point[1] - line[1]) - (line[3] - line[1]) * (point[0] - line[0])
    };
    let splits = |own: &[f64], other: &[f64]| side(own, other) * side(own, &other[2..]) < 0.0;
    lines
        .iter()
        .flat_map(|own| lines.iter().filter(|other| splits(own, other) && splits(other, own)))
        .count()
        / 2
}

#[test]
fn a_planar_graph_has_straight_edges_and_no_crossing_unless_asked() {
    let folder = Folder::with(&[("square", "0 0 0\n1 1 0\n2 1 1\n3 0 1\n")]);
    let draw = |graph: &str, flags: &str| {
        folder.run(&format!("draw --kind proper --bare --no-highlight {flags}"), graph)
    };
    let triangulation = folder.run("generate delaunay 60", "").text();
    let svg = draw(&triangulation, "").text();
    assert!(crossings(&svg) == 0 && !svg.contains("<path") && numbers(&svg, "<line").len() > 150);
    for (flags, count) in [
        ("--layout planar", 0),
        ("--layout circle", 1),
        ("--layout stress", 1),
        ("--layout planar --positions square", 1),
    ] {
        assert_eq!(crossings(&draw("C~", flags).text()), count, "{flags}");
    }
    assert_eq!(crossings(&draw("D~{", "--layout rings").text()), 5);
    draw("D~{", "--layout planar").fails(2, "not planar");
    draw("p edge 2001 0\n", "--layout planar").fails(2, "past the limit of 2000");
    draw("C~", "--layout spiral").fails(2, "choose from auto, planar");
}

#[test]
fn no_vertex_covers_an_edge_in_a_cramped_drawing() {
    let folder = Folder::new();
    let graph = folder.run("generate complete-bipartite 2 130", "").text();
    let svg = folder.run("draw --kind proper --no-legend --no-highlight", &graph).text();
    let (lines, discs) = (numbers(&svg, "<line"), numbers(&svg, "<circle"));
    assert!(svg.contains(">0<"));
    for (disc, line) in discs[discs.len() - 132..]
        .iter()
        .flat_map(|disc| lines.iter().map(move |line| (disc, line)))
    {
        let ([x, y], [dx, dy]) =
            ([disc[0] - line[0], disc[1] - line[1]], [line[2] - line[0], line[3] - line[1]]);
        let share = ((x * dx + y * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        let distance = (x - share * dx).hypot(y - share * dy);
        assert!(distance > disc[2] || distance < 0.2 && !(0.01..0.99).contains(&share));
    }
}

#[test]
fn the_embedding_of_plantri_is_kept() {
    for order in ["bcde", "bdce", "bedc"] {
        let binary = String::from_iter(order.bytes().map(|letter| char::from(letter - b'a' + 1)));
        for input in [
            format!("5 {order},a,a,a,a\n"),
            format!(">>planar_code<<\x05{binary}\0\x01\0\x01\0\x01\0\x01\0"),
        ] {
            let dots = numbers(&Folder::new().run("draw --bare", &input).text(), "<circle");
            let [hub, leaves @ ..] = &dots[dots.len() - 5..] else { unreachable!() };
            let angles = Vec::from_iter(
                order
                    .bytes()
                    .map(|letter| &leaves[usize::from(letter - b'b')])
                    .map(|at| (at[1] - hub[1]).atan2(at[0] - hub[0])),
            );
            assert_eq!(
                (0..4).filter(|&at| angles[at] > angles[(at + 1) % 4]).count(),
                1,
                "{order}"
            );
        }
    }
}

#[test]
fn each_part_of_a_figure_can_be_left_out() {
    let folder = Folder::new();
    let draw = |flags: &str| folder.run(&format!("draw {flags}"), "a b\nb c\nc d\n").text();
    let parts = [
        ("--no-title", ">semistrong coloring"),
        ("--no-legend", ">color 1<"),
        ("--no-arrows", "<polygon"),
        ("--no-names", ">a<"),
        ("--no-highlight", "linecap"),
    ];
    for (flag, _) in parts {
        let svg = draw(flag);
        assert!(parts.iter().all(|&(other, part)| svg.contains(part) == (other != flag)), "{flag}");
    }
    assert!(texts(&draw("--bare")).iter().all(|text| ["1", "2"].contains(text)));
    assert!(!draw("--bare --to dot").contains("<table") && !draw("--kind strong").contains("call"));
    let is_gray = |code: &str| code[..2] == code[2..4] && code[..2] == code[4..6];
    assert!(
        draw("--monochrome --view both").split('#').skip(1).all(is_gray)
            && !draw("").split('#').skip(1).all(is_gray)
    );
    folder.run("schedule --bare", "a b\n").fails(0, "no effect without");
}

#[test]
fn what_cannot_be_colored_is_drawn_with_its_reason() {
    let lists = "from,to,colors,demand\na,b,1,\nb,c,1-2,\nc,d,2,\nd,e,3 5-7,2\n";
    let folder = Folder::with(&[
        ("lists", lists),
        ("path", "a b\nb c\nc d\n"),
        ("middle", "b c\n"),
        ("cycle", "a b\nb c\nc d\nd e\ne a\n"),
    ]);
    let drawn = |line: &str| {
        folder.run(line, "").exits(0);
        format!("{line}\n  {}", texts(&folder.read("out.svg")).join(" | "))
    };
    let lines = [
        "draw lists --links lists -o out.svg",
        "schedule path --slots 1 -o out.svg",
        "reducible path --colors 1 --delete middle --kind proper --draw out.svg",
        "choosable path --size 2 --kind strong --draw out.svg",
        "fractional cycle --draw out.svg",
        "draw path --kind strong --explain -o out.svg",
    ];
    insta::assert_snapshot!(lines.map(drawn).join("\n"));
}

#[test]
fn the_weights_of_a_bound_stand_on_their_edges() {
    let (folder, graph) = (Folder::new(), "G?BDNo");
    let explained = folder.run("solve --explain --json --threads 1", graph).json(0);
    let dot = folder.run("draw --explain --threads 1 --to dot", graph).text();
    let weights = explained["weights"].as_array().unwrap();
    assert!(
        weights.iter().any(|own| own["weight"] != 1)
            && dot.matches("style=dashed").count() == weights.len()
    );
    for own in weights {
        assert!(
            dot.contains(&format!("{} -- {} [label=\"{}\"", own["u"], own["v"], own["weight"])),
            "{own}"
        );
    }
}

#[test]
fn a_chart_has_each_call_in_its_row_and_column() {
    let folder = Folder::new();
    let row: String = (0..14).map(|at| format!("d{at} d{}\n", at + 1)).collect();
    let schedule = |flags: &str| {
        folder.run(&format!("schedule --sink d0 --channels 2 --threads 1 {flags}"), &row).exits(0)
    };
    let frame = schedule("--json").json(0);
    assert!(
        schedule("--view chart --no-legend --no-title --no-highlight -o chart.svg")
            .stderr
            .contains("proved optimal")
    );
    let svg = folder.read("chart.svg");
    let labels = Vec::from_iter(numbers(&svg, "<text").into_iter().zip(texts(&svg)));
    // The first label at a height is a device, the first above a point is a slot, and the one in a cell is a channel.
    let cell = |(line, at): (&str, Vec<f64>)| {
        let within =
            |label: &[f64], axis: usize| (at[axis]..at[axis] + at[axis + 2]).contains(&label[axis]);
        let find = |axes: &[usize]| {
            labels.iter().find(|label| axes.iter().all(|&axis| within(&label.0, axis))).unwrap().1
        };
        format!(
            "{} {} {} {}",
            find(&[0]),
            if line.contains("stroke") { "callee" } else { "caller" },
            find(&[1]),
            find(&[0, 1])
        )
    };
    let shown: BTreeSet<_> = svg
        .lines()
        .filter(|line| line.starts_with("<rect x"))
        .zip(numbers(&svg, "<rect x"))
        .map(cell)
        .collect();
    let calls = (1..)
        .zip(frame["slots"].as_array().unwrap())
        .flat_map(|(slot, calls)| calls.as_array().unwrap().iter().map(move |call| (slot, call)));
    let ends = calls.flat_map(|(slot, call)| {
        ["caller", "callee"]
            .map(|end| format!("{slot} {end} {} {}", call[end].as_str().unwrap(), call["channel"]))
    });
    assert_eq!(shown, ends.collect());
    schedule("--device d14 -o both.svg");
    let both = folder.read("both.svg");
    assert!(both.contains("(optimal on these routes)"));
    assert!(
        !both.contains(">slot 1<")
            && both.contains(">a link, with its slots<")
            && both.contains(">bottleneck: ")
    );
    assert_eq!([">d14<", ">d13<"].map(|name| both.matches(name).count()), [2, 1]);
}

#[test]
fn a_page_is_refused_past_its_size_and_holds_names_as_data() {
    let folder = Folder::new();
    for command in ["draw", "schedule"] {
        folder
            .run(&format!("{command} -o out.html"), "p edge 50001 0\n")
            .fails(2, "draw it as SVG");
    }
    folder.run("schedule -o out.html", "A_\nA_\n").fails(2, "several graphs");
    assert_eq!(folder.file_count(), 0);
    let page =
        folder.run("draw --to html --title </title>{script}", "from,to\n</script>,<!--\n").text();
    assert_eq!(["</script>", "<!--", "</title>"].map(|tag| page.matches(tag).count()), [2, 0, 2]);
}

#[test]
fn a_seed_repeats_and_another_differs() {
    let folder = Folder::new();
    let [first, again, other] =
        [1, 1, 2].map(|seed| folder.run(&format!("draw --gadget T5 --seed {seed}"), "").text());
    assert!(first == again && first != other);
}

#[test]
fn gadgets_have_their_names_and_their_terminal_edges_highlighted() {
    let folder = Folder::new();
    let svg = folder.run("draw --gadget R", "").text();
    assert!(["gadget R", ">u<", ">w1<", ">y6<", ">z3<"].iter().all(|text| svg.contains(text)));
    // Two edges and the legend's sample.
    assert_eq!(svg.matches("stroke-linecap").count(), 3);
    folder.run("draw --gadget B4", "").fails(2, "B with an odd k");
}

#[test]
fn nothing_false_or_unreadable_is_drawn() {
    let clash = r#"{"coloring":[{"u":"a","v":"b","color":1},{"u":"b","v":"c","color":1}]}"#;
    let folder = Folder::with(&[("clash.json", clash), ("at.txt", "a 0 0\nb 1 1\n")]);
    folder
        .run("draw --coloring clash.json -o out.svg", "a b\nb c\n")
        .fails(1, "share a vertex and a color");
    folder
        .run("draw --positions at.txt -o out.svg", "a b\nb c\n")
        .fails(2, "no position for the vertex \"c\"");
    folder.run("draw -o out.png", "a b\n").fails(2, "choose from svg");
    folder.run("draw -o out.svg", "p edge 600000 0\n").fails(2, "past a picture's limit");
    assert_eq!(folder.file_count(), 2);
}

#[test]
fn graphs_without_edges_or_extent_draw() {
    let folder = Folder::with(&[("heap.txt", "a 1e300 1\nb 1e300 1\n")]);
    for (line, input) in [
        ("draw --panels", "?"),
        ("draw", "@"),
        ("draw", "D??"),
        ("draw --panels --positions heap.txt --range 0", ""),
    ] {
        let svg = folder.run(line, input).text();
        assert!(svg.ends_with("</svg>\n") && !svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    }
}
