//! A compiler of MeCab's binary files, so that they can be tested where MeCab is not installed.
//! `tests/differential` reads those of the real one. It takes only plain, sound sources.

#![allow(dead_code, reason = "each test uses some of it")]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

pub const SYSTEM: u32 = 0;
pub const USER: u32 = 1;
pub const UNKNOWN: u32 = 2;

/// Writes the four compiled files beside the sources in `folder`, whose list is `words.csv`.
pub fn compile(folder: &Path, charset: &str) {
    let read = |name| fs::read_to_string(folder.join(name)).unwrap();
    let sources = ["words.csv", "matrix.def", "char.def", "unk.def"].map(read);
    for (name, bytes) in files(sources.each_ref().map(String::as_str), charset) {
        fs::write(folder.join(name), bytes).unwrap();
    }
}

/// As [`compile`], and removes the sources.
pub fn replace_sources(folder: &Path, charset: &str) {
    compile(folder, charset);
    for name in ["words.csv", "matrix.def", "char.def", "unk.def"] {
        fs::remove_file(folder.join(name)).unwrap();
    }
}

/// The compiled files of a list, `matrix.def`, `char.def` and `unk.def`, with their names.
pub fn files(sources: [&str; 4], charset: &str) -> [(&'static str, Vec<u8>); 4] {
    let [words, matrix, characters, unknown] = sources;
    let (size, matrix) = matrix_bin(matrix);
    [
        ("sys.dic", dic(SYSTEM, words, size, charset)),
        ("unk.dic", dic(UNKNOWN, unknown, size, charset)),
        ("matrix.bin", matrix),
        ("char.bin", char_bin(characters)),
    ]
}

/// `size` has the numbers of right and of left ids.
pub fn dic(kind: u32, rows: &str, size: [u16; 2], charset: &str) -> Vec<u8> {
    let mut tokens_of = BTreeMap::<_, Vec<_>>::new();
    let mut features = Vec::new();
    for row in rows.lines().filter(|row| !row.is_empty()) {
        let fields = Vec::from_iter(row.splitn(5, ','));
        let number = |index: usize| fields[index].parse::<i16>().unwrap().to_le_bytes();
        let mut token = [number(1), number(2), [0; 2], number(3)].concat();
        token.extend((features.len() as u64).to_le_bytes());
        features.extend(encoded(fields[4], charset));
        features.push(0);
        let of_keys = if kind == UNKNOWN { "utf-8" } else { charset };
        let key = encoded(fields[0].trim_matches('"'), of_keys);
        tokens_of.entry(key).or_default().push(token);
    }
    let mut tokens = Vec::new();
    let mut keys = Vec::new();
    for (key, own) in &tokens_of {
        keys.push((&key[..], (tokens.len() << 8) + own.len()));
        tokens.extend_from_slice(own);
    }
    let parts = [double_array(&keys), tokens.concat(), features];
    let len = 72 + parts.iter().map(Vec::len).sum::<usize>() as u32;
    let mut header = vec![len ^ 0xEF71_8F77, 102, kind, tokens.len() as u32];
    header.extend(size.map(u32::from));
    header.extend(parts.iter().map(|part| part.len() as u32));
    header.push(0);
    let mut file = Vec::from_iter(header.into_iter().flat_map(u32::to_le_bytes));
    file.extend(charset.bytes());
    file.resize(72, 0);
    file.extend(parts.concat());
    file
}

/// `¤` stands for a byte that is valid in none of the charsets.
pub fn encoded(text: &str, charset: &str) -> Vec<u8> {
    let piece = |piece: &str| match charset {
        "utf-16" => Vec::from_iter(piece.encode_utf16().flat_map(u16::to_le_bytes)),
        "utf-16be" => Vec::from_iter(piece.encode_utf16().flat_map(u16::to_be_bytes)),
        _ => {
            let encoding = encoding_rs::Encoding::for_label(charset.as_bytes()).unwrap();
            encoding.encode(piece).0.into_owned()
        }
    };
    Vec::from_iter(text.split('¤').map(piece)).join(&0xFF)
}

#[derive(Default)]
struct DoubleArray {
    /// The base and the check of those that are in use.
    units: BTreeMap<usize, (i32, u32)>,
    bases: BTreeSet<usize>,
}

/// `keys` are in order, each with its value.
fn double_array(keys: &[(&[u8], usize)]) -> Vec<u8> {
    let mut array = DoubleArray::default();
    let root = array.place(keys, 0);
    array.units.insert(0, (root, 0));
    let (&last, _) = array.units.last_key_value().unwrap();
    let units = (0..=last).map(|at| array.units.get(&at).copied().unwrap_or_default());
    let bytes = units.flat_map(|(base, check)| [base.to_le_bytes(), check.to_le_bytes()]);
    bytes.flatten().collect()
}

impl DoubleArray {
    /// Adds the node of `keys`, which share `depth` bytes, and returns its base.
    fn place(&mut self, keys: &[(&[u8], usize)], depth: usize) -> i32 {
        let label = |key: &[u8]| key.get(depth).map_or(0, |&byte| usize::from(byte) + 1);
        let groups = Vec::from_iter(keys.chunk_by(|a, b| label(a.0) == label(b.0)));
        let labels = Vec::from_iter(groups.iter().map(|group| label(group[0].0)));
        let is_free = |base: &usize| {
            let has_room = |label| !self.units.contains_key(&(base + label));
            !self.bases.contains(base) && labels.iter().all(has_room)
        };
        let base = (1..).find(is_free).unwrap();
        self.bases.insert(base);
        // The units are claimed before any child looks for room.
        self.units
            .extend(labels.iter().map(|it| (base + it, (0, 0))));
        for (group, label) in groups.into_iter().zip(labels) {
            let child = match label {
                0 => -(group[0].1 as i32) - 1,
                _ => self.place(group, depth + 1),
            };
            self.units.insert(base + label, (child, base as u32));
        }
        base as i32
    }
}

fn matrix_bin(source: &str) -> ([u16; 2], Vec<u8>) {
    let numbers = source.split_whitespace().map(|it| it.parse().unwrap());
    let numbers: Vec<i16> = numbers.collect();
    let rights = numbers[0] as usize;
    let mut cells = numbers[..2].to_vec();
    cells.resize(2 + rights * numbers[1] as usize, 0);
    for &[right, left, cost] in numbers[2..].as_chunks().0 {
        cells[2 + rights * left as usize + right as usize] = cost;
    }
    let bytes = cells.into_iter().flat_map(i16::to_le_bytes).collect();
    ([numbers[0] as u16, numbers[1] as u16], bytes)
}

/// `DEFAULT` must be the first category, and the ranges must follow the categories.
fn char_bin(source: &str) -> Vec<u8> {
    let mut names = Vec::new();
    let mut rules = Vec::new();
    let mut infos = Vec::new();
    for line in source.lines() {
        let fields = Vec::from_iter(line.split_whitespace().take_while(|&it| it != "#"));
        let Some(range) = fields[0].strip_prefix("0x") else {
            let number = |index: usize| fields[index].parse::<u32>().unwrap();
            rules.push(number(1) << 31 | number(2) << 30 | number(3) << 26);
            names.push(fields[0]);
            infos.resize(0xFFFF, rules[0] | 1);
            continue;
        };
        let code = |hex| usize::from_str_radix(hex, 16).unwrap();
        let (low, high) = range.split_once("..0x").unwrap_or((range, range));
        let id = |name| names.iter().position(|it| it == name).unwrap();
        let ids = Vec::from_iter(fields[1..].iter().map(id));
        let bits: u32 = ids.iter().map(|id| 1 << id).sum();
        infos[code(low)..=code(high)].fill(rules[ids[0]] | (ids[0] as u32) << 18 | bits);
    }
    let mut file = (names.len() as u32).to_le_bytes().to_vec();
    for name in names {
        file.extend(format!("{name:\0<32}").bytes());
    }
    file.extend(infos.into_iter().flat_map(u32::to_le_bytes));
    file
}
