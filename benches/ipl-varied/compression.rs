//! Compresses made-up prose with LZ77 and then a Huffman code, and expands it again.

const N: i32 = 42;

const TEXT_SIZE: usize = 20000;
const HASH_SIZE: usize = 4096;
const MAX_TRIES: usize = 16;
const MIN_MATCH: usize = 3;
const MAX_MATCH: usize = 34;
const DISTANCE_BITS: usize = 12;
const SYMBOLS: usize = 256 + MAX_MATCH - MIN_MATCH + 1;
const WORDS: [&str; 21] = [
    "the", "dragon", "sleeps", "under", "a", "mountain", "of", "gold", "and", "nobody", "knows",
    "where", "brave", "knights", "ride", "through", "dark", "forests", "to", "find", "it",
];

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }

    fn index(&mut self, length: usize) -> usize {
        self.below(length as i32) as usize
    }
}

fn make_text(random: &mut Random) -> Vec<u8> {
    let mut text = String::new();
    while text.len() < TEXT_SIZE {
        if random.below(9) == 0 {
            text += &format!("{}. ", random.below(1000));
        } else {
            text += WORDS[random.index(WORDS.len())];
            text.push(' ');
        }
    }
    text.truncate(TEXT_SIZE);
    text.into_bytes()
}

struct BitStream {
    bytes: Vec<u8>,
    written: usize,
    consumed: usize,
}

impl BitStream {
    fn write(&mut self, value: usize, count: usize) {
        for i in (0..count).rev() {
            self.bytes[self.written >> 3] |= ((value >> i) as u8 & 1) << (self.written & 7);
            self.written += 1;
        }
    }

    fn read(&mut self, count: usize) -> usize {
        let mut value = 0;
        for _ in 0..count {
            value =
                value << 1 | usize::from(self.bytes[self.consumed >> 3] >> (self.consumed & 7) & 1);
            self.consumed += 1;
        }
        value
    }
}

struct Token {
    symbol: usize,
    distance: usize,
}

fn find_matches(data: &[u8]) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut latest: Vec<Option<u32>> = vec![None; HASH_SIZE];
    let mut earlier = vec![None; data.len()];
    let mut next = 0;
    for at in 0..data.len() {
        if let [a, b, c, ..] = data[at..] {
            let hash = (usize::from(a) * 961 + usize::from(b) * 31 + usize::from(c)) % HASH_SIZE;
            earlier[at] = latest[hash].replace(at as u32);
        }
        if at < next {
            continue;
        }
        let (mut best, mut distance, mut from) = (0, 0, at);
        for _ in 0..MAX_TRIES {
            match earlier[from] {
                Some(start) if at - (start as usize) < 1 << DISTANCE_BITS => from = start as usize,
                _ => break,
            }
            let pairs = data[from..].iter().zip(&data[at..]).take(MAX_MATCH);
            let run = pairs.take_while(|(a, b)| a == b).count();
            if run > best {
                (best, distance) = (run, at - from);
            }
        }
        if best >= MIN_MATCH {
            tokens.push(Token {
                symbol: 256 + best - MIN_MATCH,
                distance,
            });
            next = at + best;
        } else {
            tokens.push(Token {
                symbol: data[at].into(),
                distance: 0,
            });
        }
    }
    tokens
}

struct Node {
    weight: i32,
    symbol: usize,
    children: Option<Box<[Node; 2]>>,
}

fn build_tree(tokens: &[Token]) -> Node {
    let mut counts = [0; SYMBOLS];
    for token in tokens {
        counts[token.symbol] += 1;
    }
    let mut nodes: Vec<_> = (0..SYMBOLS)
        .filter(|&symbol| counts[symbol] > 0)
        .map(|symbol| Node {
            weight: counts[symbol],
            symbol,
            children: None,
        })
        .collect();
    while nodes.len() > 1 {
        nodes.sort_by_key(|node| (node.weight, node.symbol));
        let (left, right) = (nodes.remove(0), nodes.remove(0));
        nodes.push(Node {
            weight: left.weight + right.weight,
            symbol: left.symbol,
            children: Some(Box::new([left, right])),
        });
    }
    nodes.remove(0)
}

fn assign_codes(node: &Node, bits: usize, count: usize, codes: &mut [(usize, usize)]) {
    if let Some(children) = &node.children {
        assign_codes(&children[0], bits * 2, count + 1, codes);
        assign_codes(&children[1], bits * 2 + 1, count + 1, codes);
    } else {
        codes[node.symbol] = (bits, count);
    }
}

fn encode(tokens: &[Token], tree: &Node) -> BitStream {
    let mut codes = [(0, 0); SYMBOLS];
    assign_codes(tree, 0, 0, &mut codes);
    let mut stream = BitStream {
        bytes: vec![0; TEXT_SIZE],
        written: 0,
        consumed: 0,
    };
    for token in tokens {
        let (bits, count) = codes[token.symbol];
        stream.write(bits, count);
        if token.symbol >= 256 {
            stream.write(token.distance, DISTANCE_BITS);
        }
    }
    stream
}

fn decode(stream: &mut BitStream, tree: &Node) -> Vec<u8> {
    let mut data = Vec::with_capacity(TEXT_SIZE);
    while data.len() < TEXT_SIZE {
        let mut node = tree;
        while let Some(children) = &node.children {
            node = &children[stream.read(1)];
        }
        if node.symbol < 256 {
            data.push(node.symbol as u8);
        } else {
            let distance = stream.read(DISTANCE_BITS);
            for _ in 0..node.symbol - 256 + MIN_MATCH {
                data.push(data[data.len() - distance]);
            }
        }
    }
    data
}

fn main() {
    let mut random = Random(104);
    let (mut token_count, mut bit_count, mut wrong, mut check) = (0, 0, 0, 0);
    for _ in 0..N {
        let text = make_text(&mut random);
        let tokens = find_matches(&text);
        let tree = build_tree(&tokens);
        let mut stream = encode(&tokens, &tree);
        let copy = decode(&mut stream, &tree);
        wrong += copy.iter().zip(&text).filter(|(a, b)| a != b).count();
        token_count += tokens.len();
        bit_count += stream.written;
        for &byte in &stream.bytes {
            check = (check * 31 + i32::from(byte)) % 1000003;
        }
    }
    println!("{token_count}\n{bit_count}\n{wrong}\n{check}");
}
