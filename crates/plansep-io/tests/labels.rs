//! The label file: round trips, a file of each version, and damage.

use plansep::Vertex;
use plansep::paths::{self, Digraph, Hub, LabelKind, Labels, Leg, Parallel, RouteHub, RouteLabel};
use plansep_io::labels::{self, LabelFile};
use plansep_io::{Names, ReadOptions};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The distance labels of `TOWN`. Every later version must still read it.
const VERSION_1: &[u8] = include_bytes!("samples/version-1.labels");
/// The route labels of `TOWN`, likewise.
const VERSION_2: &[u8] = include_bytes!("samples/version-2.labels");
const TOWN: &str = "mill bridge 1.5\nbridge 7 -0.25\n7 mill 2\n7 café 400\ncafé 7 400\nferry mill 3\n";

fn read(bytes: &[u8]) -> Result<LabelFile, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    labels::read(file.path()).map_err(|error| error.cause)
}

fn written(labels: &Labels, names: &Names, places: u32) -> Vec<u8> {
    let mut bytes = Vec::new();
    labels::write(&mut bytes, labels, names, places).unwrap();
    bytes
}

/// A file of the same version as `model`, with a right checksum.
fn sealed(model: &[u8], body: &[u8]) -> Vec<u8> {
    let bytes = [&model[..12], body].concat();
    [&bytes[..], &crc32fast::hash(&bytes).to_le_bytes()].concat()
}

#[test]
fn version_1_is_read() {
    let file = read(VERSION_1).unwrap();
    let distance = |u, v| file.labels.distance(file.names.find(u).unwrap(), file.names.find(v).unwrap());
    assert_eq!((file.places, file.labels.kind()), (2, LabelKind::Distance));
    assert_eq!([distance("bridge", "7"), distance("7", "bridge")], [Some(-25), Some(350)]);
    assert_eq!([distance("ferry", "café"), distance("café", "ferry")], [Some(40425), None]);
}

#[test]
fn version_2_is_read() {
    let file = read(VERSION_2).unwrap();
    let vertex = |name| file.names.find(name).unwrap();
    let route = file.labels.route(vertex("ferry"), vertex("café")).unwrap().unwrap();
    assert_eq!((route.length, file.places), (40425, 2));
    assert_eq!(route.vertices, ["ferry", "mill", "bridge", "7", "café"].map(vertex));
    assert_eq!(file.labels.route(vertex("café"), vertex("ferry")), Ok(None));
}

#[test]
fn what_version_1_can_hold_is_written_as_before() {
    let file = read(VERSION_1).unwrap();
    assert_eq!(written(&file.labels, &file.names, file.places), VERSION_1);
}

#[test]
fn names_and_labels_of_a_graph_come_back() {
    let mut options = ReadOptions::default();
    (options.directed, options.keep_arcs) = (true, true);
    let input = plansep_io::read_bytes("town.txt", TOWN.into(), &options).unwrap().next().unwrap().unwrap();
    let arcs = input.arcs.unwrap();
    let town =
        Digraph::new(input.graph, &arcs.ends, arcs.lengths.as_deref(), true, Parallel::Shortest).unwrap();
    for build in [paths::distance_labels, paths::reach_labels, paths::route_labels] {
        let labels = build(&town).unwrap();
        let file = read(&written(&labels, &input.names, arcs.places)).unwrap();
        assert_eq!((&file.labels, &file.names, file.places), (&labels, &input.names, 2));
        assert!(labels::write(&mut Vec::new(), &labels, &Names::numbered(1, 2), 0).is_err());
    }
}

#[test]
fn every_cut_and_every_flipped_bit_is_refused() {
    for at in 0..VERSION_1.len() {
        assert!(read(&VERSION_1[..at]).is_err());
        for bit in 0..8 {
            let mut bytes = VERSION_1.to_vec();
            bytes[at] ^= 1 << bit;
            assert!(read(&bytes).is_err());
        }
    }
}

#[test]
fn refusals_name_the_cause() {
    let mut newer = VERSION_1.to_vec();
    newer[8] = 3;
    for (bytes, cause) in [
        (newer, "version 3, which is newer"),
        (TOWN.into(), "not a label file"),
        (VERSION_1[..VERSION_1.len() - 9].to_vec(), "checksum"),
        (sealed(VERSION_1, &[0, 0, 0xff, 0xff, 0xff, 0x7f]), "number of vertices"),
        (sealed(VERSION_1, &[0, 0, 1, 0, 1, 1, 4, 0]), "a hub is out of range"),
        (sealed(VERSION_1, &[0, 0, 1, 2, 0xff, 0]), "not UTF-8"),
        (sealed(VERSION_1, &[0, 0, 0, 0]), "bytes follow"),
        (sealed(VERSION_1, &[2, 0, 0]), "the kind is out of range"),
        (sealed(VERSION_2, &[2, 0, 1, 0, 1, 1, 5, 0]), "a neighbour is out of range"),
    ] {
        let found = read(&bytes).unwrap_err();
        assert!(found.contains(cause), "{found}");
    }
}

/// A length, a number of arcs and a port, each way.
type RawLegs = [Option<(i8, bool, u32)>; 2];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_labels_come_back(
        is_reach: bool,
        shift in 3..64u32,
        lists in prop::array::uniform5(prop::collection::vec((0..5u32, any::<[Option<i64>; 2]>()), 0..6)),
    ) {
        let kind = if is_reach { LabelKind::Reach } else { LabelKind::Distance };
        let hub = |&(hub, ways): &(u32, [Option<i64>; 2])| {
            let [to, from] = ways.map(|way| way.map(|length| length >> shift));
            Hub::new(Vertex::new(hub), to, from)
        };
        let labels = Labels::from_hubs(kind, lists.iter().map(|list| list.iter().map(hub).collect())).unwrap();
        let file = read(&written(&labels, &Names::numbered(1, 5), shift)).unwrap();
        prop_assert_eq!((file.labels, file.names, file.places), (labels, Names::numbered(1, 5), shift));
    }

    #[test]
    fn any_route_labels_come_back(
        neighbours in prop::collection::vec(0..4u32, 1..20),
        lists in prop::array::uniform4(prop::collection::vec((0..4u32, any::<RawLegs>()), 0..6)),
    ) {
        let hub = |&(hub, ways): &(u32, RawLegs)| {
            let [to, from] = ways.map(|way| way.map(|(length, arcs, port)| Leg::new((length / 64).into(), arcs.into(), port)));
            let to = to.map(|leg| Leg::new(leg.length, leg.arcs, leg.port % neighbours.len() as u32));
            RouteHub::new(Vertex::new(hub), to, from)
        };
        let neighbours: Vec<_> = neighbours.iter().copied().map(Vertex::new).collect();
        let each = lists.iter().map(|list| RouteLabel::new(neighbours.clone(), list.iter().map(hub).collect()));
        let labels = Labels::from_routes(each).unwrap();
        prop_assert_eq!(read(&written(&labels, &Names::numbered(1, 4), 0)).unwrap().labels, labels);
    }
}
