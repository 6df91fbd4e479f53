//! The mesh of a deck. Each instance is a copy of its part, and calls its nodes `instance.number`.

use foldhash::HashMap;

use crate::Input;
use crate::error::Fault;
use crate::formats::mesh::shape::Shape;
use crate::formats::mesh::{Mesh, Point};
use crate::names::Namer;

/// How many bytes of names the instances may need beyond `GROWTH` times the file's size.
const FREE_BYTES: usize = 32 << 20;
const GROWTH: usize = 10;
/// What a name is taken to need besides its prefix.
const NAME_BYTES: usize = 8;

pub(super) struct Node {
    pub(super) line: usize,
    pub(super) label: i64,
    pub(super) point: Point,
}

pub(super) struct Element {
    pub(super) line: usize,
    pub(super) shape: Shape,
}

/// What a part, an instance or the deck itself lists.
#[derive(Default)]
pub(super) struct Block<'a> {
    pub(super) nodes: Vec<Node>,
    pub(super) elements: Vec<Element>,
    /// The corners of all elements in a row.
    pub(super) corners: Vec<&'a str>,
}

/// A block's appearance in the mesh.
#[derive(Clone, Copy)]
struct Placed<'a> {
    /// Empty for the deck's own block.
    prefix: &'a str,
    block: usize,
}

pub(super) struct Assembly<'a> {
    /// The first is the deck's own.
    blocks: Vec<Block<'a>>,
    current: usize,
    part_blocks: HashMap<String, usize>,
    parts: Vec<Placed<'a>>,
    instances: Vec<Placed<'a>>,
}

impl<'a> Assembly<'a> {
    pub(super) fn new() -> Self {
        let (part_blocks, parts, instances) = Default::default();
        Self { blocks: vec![Block::default()], current: 0, part_blocks, parts, instances }
    }

    pub(super) fn current(&mut self) -> &mut Block<'a> {
        &mut self.blocks[self.current]
    }

    fn begin_block(&mut self, prefix: &'a str) -> Placed<'a> {
        self.current = self.blocks.len();
        self.blocks.push(Block::default());
        Placed { prefix, block: self.current }
    }

    pub(super) fn end_block(&mut self) {
        self.current = 0;
    }

    pub(super) fn begin_part(&mut self, name: &'a str) {
        let part = self.begin_block(name);
        self.part_blocks.insert(name.to_ascii_uppercase(), part.block);
        self.parts.push(part);
    }

    /// An instance has its part's mesh, or one of its own.
    pub(super) fn begin_instance(&mut self, line: usize, name: &'a str, part: &str) -> Result<(), Fault> {
        let block = self.part_blocks.get(&part.to_ascii_uppercase());
        let block = *block.ok_or_else(|| Fault::expected(line, "the name of a part", part))?;
        let own = self.begin_block(name);
        self.instances.extend([Placed { prefix: name, block }, own]);
        Ok(())
    }

    /// The blocks that make the mesh. One that is alone needs no prefix.
    fn placed(&self) -> Vec<Placed<'a>> {
        let mut placed = if self.instances.is_empty() { self.parts.clone() } else { self.instances.clone() };
        placed.retain(|placed| !self.blocks[placed.block].nodes.is_empty() || self.has_sides(placed.block));
        match &mut placed[..] {
            [alone] if !self.has_sides(0) => alone.prefix = "",
            _ => placed.push(Placed { prefix: "", block: 0 }),
        }
        placed
    }

    fn has_sides(&self, block: usize) -> bool {
        !self.blocks[block].corners.is_empty()
    }

    fn check_size(&self, placed: &[Placed], file_size: usize) -> Result<(), Fault> {
        let bytes = |placed: &Placed| {
            let Block { nodes, elements, corners } = &self.blocks[placed.block];
            (nodes.len() + elements.len() + corners.len()).saturating_mul(NAME_BYTES + placed.prefix.len())
        };
        if placed.iter().map(bytes).fold(0, usize::saturating_add) > FREE_BYTES + GROWTH * file_size {
            return Err(Fault::new(
                "the instances repeat their parts too often; export the deck without parts",
            ));
        }
        Ok(())
    }

    pub(super) fn finish(self, file_size: usize) -> Result<Input, Fault> {
        let placed = self.placed();
        self.check_size(&placed, file_size)?;
        let mut mesh = Mesh::default();
        let mut namer = Namer::for_file_size(file_size);
        let mut vertex = |prefix: &str, label: i64| match prefix {
            "" => namer.integer(label),
            _ => namer.vertex(&format!("{prefix}.{label}")),
        };
        for &Placed { prefix, block } in &placed {
            for node in &self.blocks[block].nodes {
                if vertex(prefix, node.label).index() < mesh.points.len() {
                    return Err(Fault::expected(node.line, "a new node number", &node.label.to_string()));
                }
                mesh.points.push(node.point);
            }
        }
        let mut corners = Vec::new();
        for &Placed { prefix, block } in &placed {
            let mut labels = self.blocks[block].corners.iter();
            for element in &self.blocks[block].elements {
                corners.clear();
                for &label in labels.by_ref().take(element.shape.corners()) {
                    // A connector between instances names them itself.
                    let (prefix, number) = label.rsplit_once('.').unwrap_or((prefix, label));
                    let found = number.parse().ok().map(|number| vertex(prefix.trim_matches('"'), number));
                    let listed = found.filter(|v| v.index() < mesh.points.len());
                    corners
                        .push(listed.ok_or_else(|| Fault::expected(element.line, "a listed node", label))?);
                }
                mesh.element(element.shape, &corners);
            }
        }
        let mut input = mesh.finish(namer.finish())?;
        // Instances are moved and turned, so their parts' coordinates would lie on top of each other.
        if placed.len() > 1 {
            input.forget_positions();
        }
        Ok(input)
    }
}
