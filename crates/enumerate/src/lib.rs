//! Model enumeration with external or built-in SAT solvers.
//!
//! A SAT solver gives one model. [`Driver`] gets all of them by asking again and again, each time
//! with a blocking clause against the last model. An [`External`] solver is a program such as
//! MiniSat, whose answers are checked before they are believed.
//!
//! ```
//! use satlab_cnf::Cnf;
//! use satlab_enumerate::Driver;
//! use satlab_interrupt::Interrupt;
//!
//! let mut cnf = Cnf::new();
//! let (a, b) = (cnf.new_var(), cnf.new_var());
//! cnf.add_clause(&[a.positive(), b.positive()]);
//!
//! let mut driver = Driver::new(cnf, vec![a, b], None, Interrupt::new());
//! let mut models = 0;
//! while driver.next_model().unwrap().is_some() {
//!     models += 1;
//! }
//! assert_eq!((models, driver.calls()), (3, 4));
//! ```

mod driver;
mod error;
mod external;
mod process;

pub use driver::Driver;
pub use error::Error;
pub use external::{Answer, External};
pub use process::Program;
