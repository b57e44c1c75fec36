//! A template, once it is read.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::data::Data;
use crate::location::Location;

/// The variable that holds the body of `{% filter %}`. No template can write this name.
pub const BODY: &str = "%body";

pub struct Template {
    pub location: Location,
    pub nodes: Vec<Node>,
    pub blocks: Blocks,
    pub macros: BTreeMap<String, Macro>,
}

/// By name, however deep they stand.
pub type Blocks = Rc<BTreeMap<String, Vec<Node>>>;

pub struct Macro {
    pub parameters: Vec<String>,
    pub body: Vec<Node>,
}

pub struct Node {
    pub line: u32,
    pub tag: Tag,
}

pub enum Tag {
    Text(String),
    Print(Expression),
    Do(Expression),
    Set(String, Expression),
    /// The first branch whose condition holds counts.
    If(Vec<(Expression, Vec<Node>)>),
    For(Loop),
    Block(String),
    Extends(Expression),
    Include(Inclusion),
    /// Without an expression, the template itself.
    Import(Option<Expression>, String),
    Filter(Expression, Vec<Node>),
    AutoEscape(Expression, Vec<Node>),
}

pub struct Loop {
    pub key: Option<String>,
    pub value: String,
    pub items: Expression,
    pub body: Vec<Node>,
}

/// `include`, or with blocks `embed`.
pub struct Inclusion {
    pub template: Expression,
    pub may_be_missing: bool,
    pub with: Option<Expression>,
    pub only: bool,
    pub blocks: Blocks,
}

pub enum Expression {
    Constant(Data),
    Variable(String),
    List(Vec<Expression>),
    Map(Vec<(String, Expression)>),
    /// `a.b` or `a[b]`.
    Member(Box<[Expression; 2]>),
    /// A method of a value, or a macro of an import.
    Method(Box<Expression>, String, Vec<Expression>),
    /// A function, filter or test. All three draw on one set.
    Call(String, Vec<Expression>),
    Binary(&'static str, Box<[Expression; 2]>),
    Choice(Box<[Expression; 3]>),
}
