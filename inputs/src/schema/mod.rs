//! What each argument of a function is. A front end reads a signature into a [`Schema`], and writes its
//! code from that. The words for the user and the cases of a search follow from the schema alone.

mod example;
mod sizes;
mod words;

pub use example::{Domain, Example, Rows};
pub use sizes::{FreeSize, LARGEST_KEY, SIDES, SizeKind, ValueType, WORD_LENGTH};

/// The arguments of one way to call a function.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Schema {
    /// The arguments, in the order of the parameters.
    pub arguments: Vec<Argument>,
    /// Whether the function puts a new key in, so that a result of nothing only says that it replaced none.
    pub inserts_key: bool,
    /// Whether any graph must be without cycles.
    pub is_acyclic: bool,
}

/// One argument, or one part of a container.
#[derive(Clone, Debug, PartialEq)]
pub struct Argument {
    /// The name of its parameter.
    pub name: String,
    /// What it is.
    pub value: Value,
}

/// A whole number that follows from the size n, or from chance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    /// This number.
    Constant(u64),
    /// n.
    Size,
    /// n, where that is all the input has of it. A search may take a neighbour.
    Lone,
    /// n - 1.
    Last,
    /// n/2.
    Half,
    /// (n - 1)/2.
    Middle,
    /// 2n + 2, which keeps a table from filling up.
    Room,
    /// The number of a graph's vertices.
    Vertices,
    /// The number of its edges.
    Edges,
    /// Any number below n.
    Any,
    /// Any number from 1 to n.
    Positive,
    /// Any number from 1 to n - 1, which suits a structure that counts from 0 or from 1.
    Inner,
    /// Any index in the lower half. A bound at the very end would make a range query trivial.
    Lower,
    /// Any index in the upper half.
    Upper,
    /// Among calls in a row, each element in turn.
    Turn,
    /// The element to join with that one.
    Partner,
    /// The rank of the key that was kept out of a container.
    Spare,
    /// The rank of a key to look for.
    Sought,
}

/// How a graph is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GraphForm {
    /// One list of edges.
    Edges,
    /// A list of neighbours for each vertex.
    Lists,
    /// A map from each vertex to its neighbours.
    Maps,
    /// A matrix with a cell for each pair of vertices.
    Matrix,
}

/// Which n keys a collection holds, and in what order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KeyOrder {
    /// All of them, in the order of the case. A search may repeat some.
    Repeatable,
    /// All the keys, in the order of the case, and none repeats.
    Distinct,
    /// Distinct keys, of which one more is kept back for an insertion.
    WithSpare,
    /// All of them, rising whatever the case.
    Rising,
    /// None yet, since calls in a row will put them in.
    Empty,
}

/// What a container's parts hold n of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Contents {
    /// Vertices.
    Graph,
    /// Letters.
    Text,
    /// Keys that can be found again.
    Keys,
    /// Anything else.
    Values,
}

/// How one of the user's own types is built. A name is that of the user's function.
#[derive(Clone, Debug, PartialEq)]
pub enum Construction {
    /// By a constructor, from these arguments.
    Constructor(String, Contents, Vec<Argument>),
    /// Field by field.
    Fields(Contents, Vec<Argument>),
    /// By a constructor that takes only the size.
    Sized(String),
    /// By inserting each key.
    Insertions(String, KeyOrder),
    /// By n calls of a method that takes no key.
    Calls(String, KeyOrder),
    /// By joining disjoint sets. With `true`, their elements are inserted first.
    Joins(String, KeyOrder, bool),
    /// By adding each edge of a graph.
    Edges(String),
    /// As a chain of nodes.
    LinkedList,
    /// As nodes with two children. With `true`, they hold the keys of a search tree.
    Tree(bool),
    /// The container is left empty.
    Nothing,
}

/// What an argument is.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// The size n, beside a list.
    Length,
    /// The size n, where that is the whole input.
    WholeSize,
    /// The size that has this argument's name.
    NamedSize,
    /// An integer.
    Integer(Quantity),
    /// A cell of a grid, with this in each coordinate.
    Cell(Quantity),
    /// A range around the middle.
    Range,
    /// A seed for the code's own random numbers.
    Seed,
    /// A constant, as it is written.
    Literal(String),
    /// An optional value that is not there.
    Absent,
    /// The key of this rank.
    Key(Quantity),
    /// A value like the items of a list of n.
    Item,
    /// The value of this rank, whatever n is.
    Fixed(usize),
    /// An element of the list of this name.
    ElementOf(String),
    /// A letter of the text of this name.
    LetterOf(String),
    /// The first vertex of a graph.
    Source,
    /// The graph's last vertex.
    Sink,
    /// A function, as it is written.
    Function(String),

    /// A list of plain keys, with a size of its own.
    Keys(KeyOrder),
    /// Random letters, with a size of their own. With `true`, a later argument may be a piece of them.
    Text(bool),
    /// The middle half of that text.
    Piece,
    /// A square matrix with a size of its own, on which no pivot is zero.
    Matrix,
    /// A matrix in one list, row after row.
    FlatMatrix,
    /// n values of any type, one for each key.
    Values(KeyOrder),
    /// n rows of this length, one for each key. With `true`, each row rises.
    Rows(KeyOrder, usize, bool),
    /// Keys in an array, whose type says how many.
    Array,
    /// An n x n grid of random values.
    Grid,
    /// An n x n grid with a few walls, which have this value.
    Maze(bool),
    /// The numbers below n.
    Permutation,
    /// The parent of each element of a random tree.
    Parents,
    /// A mark for each element, none of them set.
    Marks,
    /// A table of results with nothing in it yet.
    Memo,
    /// A collection that holds nothing.
    Empty,
    /// A connected graph.
    Graph(GraphForm),
    /// All its vertices.
    Vertices,
    /// A number for each of its edges.
    Weights,
    /// One of the user's own types.
    Container(Construction),

    /// What the user wrote, and the sizes that it names.
    Given(String, Vec<String>),
}

impl Argument {
    /// The arguments that a container is built from.
    pub fn parts(&self) -> &[Self] {
        match &self.value {
            Value::Container(
                Construction::Constructor(.., parts) | Construction::Fields(_, parts),
            ) => parts,
            _ => &[],
        }
    }

    /// Whether this argument or any of its parts passes the test.
    fn has(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.has(test))
    }

    /// Whether it reads the size of this name by that name.
    fn names_size(&self, size: &str) -> bool {
        match &self.value {
            Value::Length | Value::WholeSize | Value::FlatMatrix => size == "n",
            Value::ElementOf(list) => list == size,
            Value::Given(_, sizes) => sizes.iter().any(|it| it == size),
            Value::NamedSize | Value::Piece => self.name == size,
            value => value.has_own_size() && self.name == size,
        }
    }

    /// Whether it follows n without naming that.
    fn follows_n(&self) -> bool {
        match &self.value {
            Value::Integer(quantity) => !matches!(quantity, Quantity::Constant(_)),
            Value::Container(Construction::Nothing) => false,
            Value::Container(_)
            | Value::Graph(_)
            | Value::Values(_)
            | Value::Grid
            | Value::Maze(_) => true,
            Value::Permutation | Value::Parents | Value::Rows(..) => true,
            _ => false,
        }
    }
}

impl Value {
    /// Whether `--sizes` can set its length by the argument's name.
    pub fn has_own_size(&self) -> bool {
        matches!(self, Self::Keys(_) | Self::Text(_) | Self::Matrix)
    }

    /// Whether it is one number that is not the input's size, such as an index, a key or a setting.
    pub fn is_beside_data(&self) -> bool {
        use Quantity::{Edges, Lone, Partner, Size, Spare, Turn, Vertices};
        match self {
            Self::Integer(it) | Self::Key(it) => {
                !matches!(it, Size | Lone | Vertices | Edges | Turn | Partner | Spare)
            }
            _ => {
                matches!(self, Self::Item | Self::Fixed(_) | Self::Literal(_) | Self::ElementOf(_))
            }
        }
    }

    fn has_order(&self) -> bool {
        use Construction::{Calls, Insertions, Joins, LinkedList, Tree};
        match self {
            Self::Values(order) | Self::Rows(order, ..) => *order != KeyOrder::Rising,
            Self::Container(how) => {
                matches!(how, Insertions(..) | Calls(..) | Joins(..) | LinkedList | Tree(_))
            }
            _ => matches!(self, Self::Keys(_) | Self::Text(_) | Self::Array | Self::Permutation),
        }
    }
}

impl Schema {
    fn has(&self, test: impl Fn(&Value) -> bool) -> bool {
        self.arguments.iter().any(|argument| argument.has(&|it| test(&it.value)))
    }

    /// Whether the input has a graph, whose cases are then the input's.
    pub fn has_graph(&self) -> bool {
        self.has(|value| {
            matches!(value, Value::Graph(_) | Value::Container(Construction::Edges(_)))
        })
    }

    /// Whether the order of some keys follows the case.
    pub fn has_order(&self) -> bool {
        self.has(Value::has_order)
    }

    /// Whether one argument is drawn from a list, as the key of a search is.
    pub fn has_sought_element(&self) -> bool {
        self.has(|value| matches!(value, Value::ElementOf(_)))
    }

    /// Whether some list was taken for a matrix.
    pub fn has_flat_matrix(&self) -> bool {
        self.has(|value| *value == Value::FlatMatrix)
    }

    /// Whether keys are inserted one by one, so that a fixed capacity must exceed n.
    pub fn needs_room(&self) -> bool {
        use Construction::{Calls, Insertions, Joins};
        self.has(|value| {
            matches!(value, Value::Container(Insertions(..) | Calls(..) | Joins(.., true)))
        })
    }

    /// Whether the input depends on the size of this name. A graph has v and e in place of n.
    pub fn uses_size(&self, size: &str) -> bool {
        let is_named =
            self.arguments.iter().any(|argument| argument.has(&|it| it.names_size(size)));
        match size {
            "n" if self.has_graph() => false,
            "n" => is_named || self.arguments.iter().any(Argument::follows_n),
            "v" | "e" => is_named || self.has_graph(),
            _ => is_named,
        }
    }
}

#[test]
fn facts_come_from_the_parts_of_a_container_too() {
    let argument = |name: &str, value| Argument { name: name.to_owned(), value };
    let schema = |value| {
        let how = Construction::Constructor(
            "new".to_owned(),
            Contents::Values,
            vec![argument("part", value)],
        );
        Schema { arguments: vec![argument("self", Value::Container(how))], ..Schema::default() }
    };
    let (keys, graph) =
        (schema(Value::Keys(KeyOrder::Repeatable)), schema(Value::Graph(GraphForm::Lists)));
    assert!(keys.has_order() && !keys.has_graph() && graph.has_graph() && !graph.has_order());
    assert_eq!(["n", "part", "v"].map(|size| keys.uses_size(size)), [true, true, false]);
    assert_eq!(["n", "v", "e"].map(|size| graph.uses_size(size)), [false, true, true]);
    assert_eq!(keys.arguments[0].words(&[]), "self is made by `new` from values of the size n");
}
