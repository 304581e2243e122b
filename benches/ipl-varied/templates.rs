//! A template engine with loops, conditions, dotted paths and filters renders the web pages of
//! made-up guilds.

use std::collections::HashMap;
use std::rc::Rc;

const N: usize = 6000;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

type Names = HashMap<&'static str, Value>;

#[derive(Clone)]
enum Value {
    Flag(bool),
    Number(usize),
    Text(Rc<str>),
    List(Rc<[Value]>),
    Record(Rc<Names>),
}

struct Scope<'a> {
    names: Names,
    parent: Option<&'a Scope<'a>>,
}

impl Scope<'_> {
    fn get(&self, name: &str) -> Option<&Value> {
        self.names.get(name).or_else(|| self.parent?.get(name))
    }

    fn look_up(&self, path: &[&str]) -> Option<&Value> {
        let mut value = self.get(path[0])?;
        for name in &path[1..] {
            let Value::Record(record) = value else {
                return None;
            };
            value = record.get(name as &str)?;
        }
        Some(value)
    }
}

type Filter = fn(&Value) -> Value;
type Filters = HashMap<&'static str, Filter>;

fn upper(value: &Value) -> Value {
    let Value::Text(text) = value else {
        panic!("upper needs text")
    };
    Value::Text(text.to_ascii_uppercase().into())
}

fn escape(value: &Value) -> Value {
    let Value::Text(text) = value else {
        panic!("escape needs text")
    };
    let mut result = String::new();
    for c in text.chars() {
        match c {
            '<' => result += "&lt;",
            '>' => result += "&gt;",
            '&' => result += "&amp;",
            _ => result.push(c),
        }
    }
    Value::Text(result.into())
}

fn money(value: &Value) -> Value {
    let Value::Number(cents) = value else {
        panic!("money needs a number")
    };
    Value::Text(format!("{}.{:02}", cents / 100, cents % 100).into())
}

fn count(value: &Value) -> Value {
    let Value::List(items) = value else {
        panic!("count needs a list")
    };
    Value::Number(items.len())
}

type Words = Vec<&'static str>;

enum Node {
    Text(&'static str),
    Field {
        path: Words,
        words: Words,
    },
    Condition {
        path: Words,
        body: Vec<Node>,
        otherwise: Vec<Node>,
    },
    Loop {
        name: &'static str,
        path: Words,
        body: Vec<Node>,
    },
}

fn render_all(nodes: &[Node], scope: &Scope, filters: &Filters) -> String {
    let mut text = String::new();
    for node in nodes {
        match node {
            Node::Text(piece) => text += piece,
            Node::Field { path, words } => {
                let Some(mut value) = scope.look_up(path).cloned() else {
                    continue;
                };
                for word in &words[1..] {
                    value = filters[word](&value);
                }
                match value {
                    Value::Text(piece) => text += &piece,
                    Value::Number(number) => text += &number.to_string(),
                    _ => panic!("a field needs text or a number"),
                }
            }
            Node::Condition {
                path,
                body,
                otherwise,
            } => {
                let empty = match scope.look_up(path) {
                    None => true,
                    Some(Value::Flag(flag)) => !flag,
                    Some(Value::List(items)) => items.is_empty(),
                    Some(_) => false,
                };
                text += &render_all(if empty { otherwise } else { body }, scope, filters);
            }
            Node::Loop { name, path, body } => {
                let Some(Value::List(items)) = scope.look_up(path) else {
                    panic!("a loop needs a list")
                };
                for (i, item) in items.iter().enumerate() {
                    let names = Names::from([
                        ("index", Value::Number(i + 1)),
                        ("more", Value::Flag(i + 1 < items.len())),
                        (name, item.clone()),
                    ]);
                    text += &render_all(
                        body,
                        &Scope {
                            names,
                            parent: Some(scope),
                        },
                        filters,
                    );
                }
            }
        }
    }
    text
}

struct Parser {
    rest: &'static str,
    closer: &'static str,
}

impl Parser {
    fn read_until(&mut self, stop: char) -> &'static str {
        let (text, rest) = self.rest.split_once(stop).unwrap_or((self.rest, ""));
        self.rest = rest;
        text
    }

    fn block(&mut self) -> Vec<Node> {
        let mut nodes = Vec::new();
        while !self.rest.is_empty() {
            let text = self.read_until('{');
            if !text.is_empty() {
                nodes.push(Node::Text(text));
            }
            if self.rest.is_empty() {
                break;
            }
            let words: Words = self.read_until('}').split(' ').collect();
            nodes.push(match words[0] {
                "end" | "else" => {
                    self.closer = words[0];
                    break;
                }
                "for" => Node::Loop {
                    name: words[1],
                    path: words[3].split('.').collect(),
                    body: self.block(),
                },
                "if" => Node::Condition {
                    path: words[1].split('.').collect(),
                    body: self.block(),
                    otherwise: if self.closer == "else" {
                        self.block()
                    } else {
                        Vec::new()
                    },
                },
                path => Node::Field {
                    path: path.split('.').collect(),
                    words,
                },
            });
        }
        nodes
    }
}

const PAGE: &str = "<h1>{guild.name upper escape}</h1><p>{guild.members count} members in {realm}</p>\n\
    {for member in guild.members}<h2>{index}. {member.name escape}{if member.online} (online){end}</h2>\n\
    <p>Level {member.level} of {guild.name escape}{if member.pet}, with {member.pet.name upper}{end}</p>\n\
    {if member.items}<p>{for item in member.items}{item.amount} x {item.name escape} at {item.price money} {currency}\
    {if more}, {else}.{end}{end}</p>{else}<p>Nothing for sale.</p>{end}\n{end}<hr>Page {number}\n";
const SYLLABLES: [&str; 12] = [
    "ka", "lor", "mi", "dun", "the", "ra", "vos", "el", "gri", "an", " & ", "<o>",
];

fn make_name(random: &mut Random) -> Value {
    let mut name = String::new();
    for _ in 0..2 + random.below(3) {
        name += SYLLABLES[random.below(SYLLABLES.len())];
    }
    Value::Text(name.into())
}

fn make_list(count: usize, make: fn(&mut Random) -> Value, random: &mut Random) -> Value {
    Value::List((0..count).map(|_| make(random)).collect())
}

fn make_item(random: &mut Random) -> Value {
    Value::Record(Rc::new(Names::from([
        ("name", make_name(random)),
        ("amount", Value::Number(1 + random.below(20))),
        ("price", Value::Number(random.below(50000))),
    ])))
}

fn make_member(random: &mut Random) -> Value {
    let mut member = Names::from([
        ("name", make_name(random)),
        ("level", Value::Number(1 + random.below(60))),
        ("online", Value::Flag(random.below(3) == 0)),
        ("items", make_list(random.below(5), make_item, random)),
    ]);
    if random.below(4) == 0 {
        let pet = Names::from([("name", make_name(random))]);
        member.insert("pet", Value::Record(Rc::new(pet)));
    }
    Value::Record(Rc::new(member))
}

fn main() {
    let random = &mut Random(403);
    let filters = Filters::from([
        ("upper", upper as Filter),
        ("escape", escape),
        ("money", money),
        ("count", count),
    ]);
    let site = Scope {
        names: Names::from([
            ("realm", Value::Text("Eastmarch".into())),
            ("currency", Value::Text("gold".into())),
        ]),
        parent: None,
    };
    let (mut nodes, mut letters, mut check) = (Vec::new(), 0, 0);
    for number in 0..N {
        if number % 20 == 0 {
            nodes = Parser {
                rest: PAGE,
                closer: "",
            }
            .block();
        }
        let guild = Names::from([
            ("name", make_name(random)),
            (
                "members",
                make_list(3 + random.below(8), make_member, random),
            ),
        ]);
        let names = Names::from([
            ("guild", Value::Record(Rc::new(guild))),
            ("number", Value::Number(number)),
        ]);
        let page = render_all(
            &nodes,
            &Scope {
                names,
                parent: Some(&site),
            },
            &filters,
        );
        letters += page.len();
        for letter in page.bytes().step_by(7) {
            check = (check * 31 + i32::from(letter)) % 1000003;
        }
    }
    println!("{letters}\n{check}");
}
