//! Tables of positions.

use crate::options;
use semistrong_formats::{Coordinates, Positions, ReadOptions, read_positions};

fn read(text: &str, options: &ReadOptions) -> Result<Positions, String> {
    read_positions(std::io::Cursor::new(text.to_owned()), "f", options)
        .map_err(|error| error.to_string())
}

fn described(positions: &Positions) -> String {
    let rows = (0..)
        .zip(&positions.points)
        .map(|(v, [x, y, z])| format!("{} {x} {y} {z}", positions.names.get(v)));
    rows.collect::<Vec<_>>().join("; ")
}

#[test]
fn columns_are_found_by_name_or_by_content() {
    let cases = [
        ("moteid x_location y_location\n7 1.5 2\n9 3 4\n", "7 1.5 2 0; 9 3 4 0", ""),
        ("mac,x,y,z\naa-01,1,2,3\n", "aa-01 1 2 3", ""),
        ("Lab;;\n\nY (m);Name;X (m);Battery\n2,5;a b;-1,25;90\n", "a b -1.25 2.5 0", "title"),
        ("x,y\n1,2\n3,4\n", "1 1 2 0; 2 3 4 0", ""),
        ("id,x,y\na,\"1,234.5\",2\n", "a 1234.5 2 0", ""),
        ("id;x;y\na;1,250;2\n", "a 1.25 2 0", "is read as a decimal mark"),
        ("id,x,y\na,990,0\nb,\"1,010\",0\n", "a 990 0 0; b 1010 0 0", ""),
        ("id;x;y\na;1.010,5;2.000\n", "a 1010.5 2000 0", ""),
        ("id\tx\ty\na\t1,002,000\t1,010\n", "a 1002000 1010 0", ""),
        ("id;x;y\na;1.250;2,5\n", "a 1250 2.5 0", "is read as a thousands separator; --decimal"),
        ("id,x,y\na,1.250,300\n", "a 1.25 300 0", ""),
        ("id,x (m),y (cm),height_ft\na,1,200,1250\n", "a 1 2 381", ""),
        ("id,x,y,z (ft)\na,1,2,3\n", "a 1 2 3", "are taken to be in feet too"),
        ("id,x,y,mast_height\na,1,2,3\n", "a 1 2 0", "is not read as a height; --columns"),
        (",0,1\n0,5,6\n1,3,4\n", "0 5 6 0; 1 3 4 0", ""),
        ("0,1\n5,6\n", "1 0 1 0; 2 5 6 0", "--header skips it"),
        ("     name  x  y\n0  Mast A  5  6\n", "Mast A 5 6 0", ""),
        ("\"x\" \"y\"\n\"a\" 5 6\n", "a 5 6 0", ""),
        ("| id | x | y |\n|-|-|-|\n| a | 5 | 6 |\n", "a 5 6 0", ""),
        ("DIMENSION : 2\nNODE_COORD_SECTION\n1 5 6\n2 3.0e0 4\nEOF\n", "1 5 6 0; 2 3 4 0", ""),
        ("x,y,site\n1,2,b\n3,4,a\n", "1 1 2 0; 2 3 4 0", "--columns site makes it their id"),
        (r#"{"a":[1,2],"b":[3.5,4]}"#, "a 1 2 0; b 3.5 4 0", ""),
        ("[[1,2,3],[4,5,6]]", "1 1 2 3; 2 4 5 6", ""),
        (r#"{"nodes":[{"id":7,"pos":[1.125,2]}],"links":[]}"#, "7 1.125 2 0", ""),
        (r#"{"center":{"x":9,"y":9},"masts":[{"id":"a","x":1,"y":2}]}"#, "a 1 2 0", ""),
        (r#"{"min":[0,0],"max":[9,9],"masts":[{"id":"a","x":1,"y":2}]}"#, "a 1 2 0", ""),
        ("a 1 2\nb 3 4\n", "a 1 2 0; b 3 4 0", ""),
        ("a 1 2 relay\nb 3 4 leaf\n", "a 1 2 0; b 3 4 0", ""),
        ("1.5 2\n3 4\n", "1 1.5 2 0; 2 3 4 0", ""),
        ("1 21.5 23\n2 24.5 20\n", "1 21.5 23 0; 2 24.5 20 0", "read as ID X Y; --columns"),
        ("0.5 1 2\n1.5 1 2\n", "1 0.5 1 2; 2 1.5 1 2", "read as X Y Z; --columns"),
    ];
    for (text, expected, warning) in cases {
        let positions =
            read(text, &ReadOptions::default()).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(described(&positions), expected);
        assert!(
            positions.warnings.join("\n").contains(warning)
                && positions.warnings.is_empty() == warning.is_empty(),
            "{text:?}"
        );
    }
    let chosen = options(|o| o.columns = Some(["0", "1", "2", "3"].map(String::from).into()));
    assert_eq!(described(&read("1 0 0\n1 5 5\n", &chosen).unwrap()), "1 1 0 0; 2 1 5 5");
}

/// The points in tenths of a meter.
fn tenths(positions: &Positions) -> Vec<[i64; 3]> {
    positions.points.iter().map(|point| point.map(|x| (x * 10.0).round() as i64)).collect()
}

#[test]
fn degrees_become_meters_in_every_form() {
    let places = [("a", "60", "10"), ("b", "60.001", "10"), ("c", "60", "10.001")];
    let text = |start: &str, row: &str, between: &str, end: &str| {
        let rows = places
            .map(|(id, lat, lon)| row.replace("ID", id).replace("LAT", lat).replace("LON", lon));
        format!("{start}{}{end}", rows.join(between))
    };
    let table = |header: &str, row| text(header, row, "\n", "\n");
    let columns = |names: [&str; 3]| options(|o| o.columns = Some(names.map(String::from).into()));
    let (plain, degrees) =
        (ReadOptions::default(), options(|o| o.coordinates = Some(Coordinates::Degrees)));
    let mut chosen_degrees = columns(["k", "b", "l"]);
    chosen_degrees.coordinates = degrees.coordinates;
    let feature = r#"{"type":"Feature","properties":{"name":"ID"},"geometry":{"type":"Point","coordinates":[LON,LAT]}}"#;
    let placemark = "<Placemark><Point><coordinates> LON,LAT,0 </coordinates></Point><name>ID</name></Placemark>";
    let cases = [
        (table("name,lat,lon\n", "ID,LAT,LON"), &plain),
        (table("name,gps_lat,gps_lon\n", "ID,LAT,LON"), &plain),
        (table("name,decimalLongitude,decimalLatitude\n", "ID,LON,LAT"), &plain),
        (table("name,sitelat,sitelong,latency\n", "ID,LAT,LON,3"), &plain),
        (table("name,Lat (N),Lon (E)\n", "ID,LAT°,LON°"), &plain),
        (table("name;lat;lon\n", "ID;LAT;LON").replace('.', ","), &plain),
        (table("name,lat,lon\n", "ID,LAT,LON"), &columns(["name", "lat", "lon"])),
        (table("name,lat,lon\n", "ID,LAT,LON"), &columns(["1", "3", "2"])),
        (table("X,Y,name\n", "LON,LAT,ID"), &degrees),
        (table("", "ID,LAT,LON"), &degrees),
        (text(r#"{"type":"FeatureCollection","features":["#, feature, ",", "]}"), &plain),
        (text("", feature, "\n", ""), &plain),
        (text("<kml><Document><name>all</name>", placemark, "", "</Document></kml>"), &plain),
        (text("<gpx>", "<wpt lat='LAT' lon='LON'><name>ID</name></wpt>", "", "</gpx>"), &plain),
        (table("name,lat,lon\n", "ID,LATN,LON° E"), &plain),
        (table("", "ID,E LON,N LAT"), &plain),
        (table("name,lat,N/S,lon,E/W\n", "ID,LAT,N,LON,E"), &plain),
        (
            "lat,lon,name\n60°N,10°0'0\"E,a\n60°00′03.6″N,10 0 E,b\n60:00:00,10d00m03.6s,c\n"
                .into(),
            &plain,
        ),
        (text("[", r#"{"id":"ID","type":"mast","lat":LAT,"lon":LON}"#, ",", "]"), &plain),
        (
            text("", r#"{"name":"ID","location":{"latitude":LAT,"longitude":LON}}"#, "\n", ""),
            &plain,
        ),
        (
            text(r#"{"v":1,"mesh":{"nodes":{"#, r#""ID":{"lat":"LAT","lon":"LON"}"#, ",", "}}}"),
            &plain,
        ),
        (text("[", r#"{"k":"ID","b":LAT,"l":LON}"#, ",", "]"), &chosen_degrees),
        (
            text(
                "<gpx><rte>",
                "<rtept lat='LAT' lon='LON'><name>ID</name></rtept>",
                "",
                "</rte></gpx>",
            ),
            &plain,
        ),
        (
            text(
                r#"{"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:4283"}},"features":["#,
                feature,
                ",",
                "]}",
            ),
            &plain,
        ),
        // TSPLIB counts minutes after the point.
        (
            "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\na 60 10\nb 60.0006 10\nc 60 10.0006\n"
                .into(),
            &plain,
        ),
    ];
    for (text, options) in cases {
        let positions = read(&text, options).unwrap_or_else(|error| panic!("{text}: {error}"));
        // A thousandth of a degree is 111.2 m of latitude, and at 60° half that of longitude.
        assert_eq!(tenths(&positions), [[0, 0, 0], [0, 1112, 0], [556, 0, 0]], "{text}");
        assert_eq!(positions.names.get(2).to_string(), "c", "{text}");
        assert!(positions.read_as.ends_with("degrees, with distances in meters"), "{text}");
    }
}

#[test]
fn heights_are_converted_and_never_made_up() {
    let plain = ReadOptions::default();
    let feet = read("name,lat,lon,alt (ft)\na,48,11,0\nb,48,11,100\n", &plain).unwrap();
    assert_eq!(tenths(&feet), [[0, 0, 0], [0, 0, 305]]);
    let kml = |mode: &str| {
        let mark = |height| {
            format!(
                "<Placemark><Point>{mode}<coordinates>11,48,{height}</coordinates></Point></Placemark>"
            )
        };
        read(&format!("<kml>{}{}</kml>", mark(0), mark(50)), &plain).unwrap()
    };
    assert_eq!(tenths(&kml("<altitudeMode>absolute</altitudeMode>")), [[0, 0, 0], [0, 0, 500]]);
    assert_eq!(tenths(&kml("")), [[0, 0, 0]; 2]);
    assert!(kml("").warnings[0].contains("altitudes are not used"));
    let mast = "<Placemark><Point><altitudeMode>absolute</altitudeMode><coordinates>11,48,530</coordinates></Point></Placemark>";
    let ground = "<Placemark><Point><coordinates>11,48,0</coordinates></Point></Placemark>";
    let mixed = read(&format!("<kml>{mast}{ground}</kml>"), &plain).unwrap();
    assert_eq!(tenths(&mixed), [[0, 0, 0]; 2]);
    assert!(mixed.warnings[0].contains("only some are above sea level"));
    let gpx = "<gpx><wpt lat='48' lon='11'><ele>500</ele></wpt><wpt lat='48' lon='11'/></gpx>";
    let partial = read(gpx, &plain).unwrap();
    assert_eq!(tenths(&partial), [[0, 0, 0]; 2]);
    assert!(partial.warnings[0].contains("only 1 of the 2 points have a height"));
}

#[test]
fn a_range_in_meters_is_refused_for_what_looks_like_degrees() {
    let site = "X,Y\n11.5,48.1\n11.5,48.1006\n11.52,48.11\n";
    let (plain, plane) =
        (ReadOptions::default(), options(|o| o.coordinates = Some(Coordinates::Plane)));
    let cases = [
        (site, &plain, 80.0, false),
        ("X,Y\n2.3,48.9\n-74,40.7\n151.2,-33.9\n", &plain, 6e6, false),
        (site, &plain, 0.001, true),
        (site, &plane, 80.0, true),
        ("x (m),y (m)\n11.5,48.1\n11.5,48.1006\n", &plain, 80.0, true),
        ("x,y\n0.1234,0.5\n0.9,0.4321\n", &plain, 2.0, true),
        ("x,y\n0.5,0\n1.5,2\n", &plain, 5.0, true),
        ("x,y\n11,48\n12,48\n", &plain, 80.0, true),
    ];
    for (text, options, range, is_accepted) in cases {
        let outcome = read(text, options).unwrap().check_range(range);
        assert_eq!(outcome.is_ok(), is_accepted, "{text} within {range}");
        assert!(
            outcome.err().is_none_or(|error| error.to_string().contains("--coordinates degrees"))
        );
    }
}

#[test]
fn a_given_decimal_mark_is_obeyed() {
    for (mark, expected) in [('.', "a 1250 2 0"), (',', "a 1.25 2 0")] {
        let positions =
            read("id;x;y\na;1,250;2\n", &options(|o| o.decimal_mark = Some(mark))).unwrap();
        assert_eq!((described(&positions), positions.warnings), (expected.to_owned(), vec![]));
    }
}

#[test]
fn each_fault_is_named_with_its_line() {
    let cases = [
        ("id x y\na 1 2\na 3 4\n", "line 3: the id \"a\" is used twice"),
        ("id x y\na 1 nan\n", "line 2: the coordinate \"nan\" in column 3 is not a finite"),
        ("a 1 inf\nb 1 2\n", "line 1: the coordinate \"inf\""),
        ("a nan 1\nb 1 2\n", "line 1: the coordinate \"nan\""),
        ("a 1\nb 1 2\n", "line 1: the coordinate in column 3 is missing"),
        ("a 1 2 3\nb 1 2\n", "line 2: the coordinate in column 4 is missing"),
        ("a 1 2\nb 1 2 3\n", "line 1: the coordinate in column 4 is missing"),
        (
            "1 0 0\n1 5 5\n",
            "line 1: three numbers could be X Y Z, or ID X Y with an id used twice; --columns",
        ),
        ("id;x;y\na;1.250;2,5\nb;1.5;2\n", "line 2: 1.250 could group thousands"),
        ("id,x,y\na,990,0\nb,1,010,0\n", "line 3: the row has 4 fields and the header 3"),
        ("name x y\nMast 1 0 0\n", "line 2: the row has 4 fields and the header 3"),
        (
            "id,a_lat,a_lon,b_lat,b_lon\na,1,2,3,4\n",
            "line 1: several columns could be the latitude",
        ),
        ("id,lat,lon\na,500,2\n", "line 2: this is no latitude and longitude"),
        ("WKT,name\n\"POINT (1 2)\",a\n", "line 2: points in WKT are not read"),
        ("source,target,weight\n1,2,3\n", "line 1: this is a table of links"),
        ("DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\nEOF\n", "line 4: DIMENSION is 2"),
        ("EDGE_WEIGHT_TYPE: EXPLICIT\n", "the TSPLIB file has no NODE_COORD_SECTION"),
        ("<gpx>\n<wpt lat='1'/></gpx>", "line 2: the point needs two coordinates"),
        ("<gpx><trk/></gpx>", "the GPX has no points"),
        ("<kml>\n<Placemark>", "line 2: the file ends inside an element"),
        ("{\"type\":\"Feature\",\"geometry\":null}", "line 1: the feature has no position"),
        ("id,x,y\na,1,2\nTotal,1,2\n", "line 3: the last row, \"Total\", looks like a total"),
        ("id,lat,lon\na,10E,60N\n", "line 2: \"60N\" does not fit the longitude"),
        ("id,lat,lon\na,-10N,60E\n", "line 2: \"-10N\" does not fit the latitude"),
        ("id,lat,lon\na,10°75′N,60E\n", "line 2: the coordinate \"10°75′N\""),
        ("id,x,y\na,10.5E,60.5N\n", "line 2: the coordinate \"10.5E\" in column 2 is an angle"),
        (
            "<kml><Point><coordinates>10,5,60,1</coordinates></Point></kml>",
            "line 1: the point \"10,5,60,1\" has more",
        ),
        (
            "[{\"id\":1,\"x\":1,\"y\":2},\n{\"id\":2,\"x\":1}]",
            "line 2: the coordinate in column 3 is missing",
        ),
        (
            r#"{"masts":[{"x":NaN,"y":2},{"x":1,"y":2}],"center":{"x":9,"y":9}}"#,
            "line 1: the coordinate in column 1 is missing",
        ),
        (r#"{"pos":{"a":[0,0],"b":[1,NaN]}}"#, "line 1: the coordinate in column 3 is missing"),
        (
            r#"{"pos":{"a":[0,0],"b":null,"c":[1,2]}}"#,
            "line 1: the coordinate in column 2 is missing",
        ),
        (
            r#"{"nodes":[{"id":"g"},{"id":"a","x":0,"y":0}],"marks":[{"x":1,"y":1}]}"#,
            "line 1: the coordinate in column 2 is missing",
        ),
        (r#"{"nodes":[{"id":0},{"id":1}],"links":[[0,1]]}"#, "the JSON has no devices"),
        ("id x y\n", "found no positions"),
    ];
    for (text, cause) in cases {
        let error = read(text, &ReadOptions::default()).expect_err(text);
        assert!(error.starts_with(&format!("f: {cause}")), "{text:?}: {error}");
    }
}

#[test]
fn hemispheres_give_the_signs() {
    let plain = ReadOptions::default();
    let expected = read("id,lat,lon\na,-0.5,-0.25\nb,0.5,0.25\n", &plain).unwrap().points;
    for text in [
        "id,lat,lon\na,0.5S,0.25 W\nb,0.5N,0.25E\n",
        "id,lat,lon\na,-0°30′,W0°15′\nb,0°30′,0°15′00″\n",
        "id,lat,p,lon,q\na,0.5,S,0.25,W\nb,0.5,N,0.25,E\n",
        "id,lat,lon,lon_ref\na,-0.5,0.25,West\nb,0.5,0.25,East\n",
    ] {
        let positions = read(text, &plain).unwrap();
        assert_eq!((&positions.points, &positions.warnings), (&expected, &vec![]), "{text}");
    }
    let split = read("id,lat,lat_min,lon\na,60,30,10\n", &plain).unwrap();
    assert!(split.warnings[0].contains("\"lat_min\" is not used"));
    let facing = read("id,lat,lon,facing\na,-0.5,-0.25,E\nb,0.5,0.25,W\n", &plain).unwrap();
    assert_eq!(facing.points, expected);
    assert!(facing.warnings[0].contains("\"facing\" is not read as the hemisphere"));
}

#[test]
fn a_point_on_a_map_keeps_its_id_or_says_why_not() {
    let geojson = |key: &str| {
        let feature = |(row, id)| {
            format!(
                r#"{{"type":"Feature","id":"{row}","properties":{{"{key}":{id},"kind":"mast"}},"geometry":{{"type":"Point","coordinates":[1,2]}}}}"#
            )
        };
        [(0, 6), (1, 4)].map(feature).join("\n")
    };
    let mark = |id| {
        format!(
            r#"<Placemark><ExtendedData><Data name="site"><value>{id}</value></Data><SimpleData name="kind">mast</SimpleData></ExtendedData><Point><coordinates>1,2</coordinates></Point></Placemark>"#
        )
    };
    let kml = format!("<kml>{}{}</kml>", mark(6), mark(4));
    let (plain, site) =
        (ReadOptions::default(), options(|o| o.columns = Some(vec!["site".into()])));
    let table = "x,y,site,kind\n1,2,6,mast\n1,2,4,mast\n".to_owned();
    for (text, options) in [
        (geojson("node_id"), &plain),
        (geojson("site"), &site),
        (kml.clone(), &site),
        (table, &site),
    ] {
        let positions = read(&text, options).unwrap();
        assert_eq!([0, 1].map(|v| positions.names.get(v).to_string()), ["6", "4"], "{text}");
        assert!(
            positions.warnings.is_empty() && positions.read_as.contains(r#"(not used: "kind""#),
            "{text}"
        );
    }
    for text in [geojson("site"), kml] {
        assert!(
            read(&text, &plain).unwrap().warnings[0].contains("--columns site makes it their id")
        );
    }
    assert!(read(&geojson("place"), &site).unwrap_err().contains("no property is called \"site\""));
}
