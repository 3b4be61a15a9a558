//! What the operating system says about paths and files. Nothing here matches a pattern.
//!
//! | Module | Job |
//! | --- | --- |
//! | `address` | Opens an entry, or asks for its type |
//! | `canonical` | Finds real paths, by asking the file system |
//! | `case` | Compares names without regard to case |
//! | `error` | The public `WalkError` |
//! | `file_type` | The public `FileType` |
//! | `hidden` | Reads Windows' hidden attribute |
//! | `home` | Finds the home directory |
//! | `identity` | Tells directories apart by their device and inode numbers |
//! | `io_error` | Says what an error of the system means for a walk |
//! | `lexical` | Compares paths by their text alone |
//! | `locator` | Finds out whether paths lie in a directory, however they are spelled |
//! | `path_rules` | Says how the system reads the text of a path |
//! | `resolve` | Finds the directory that text such as `../lib/./` names |

#[cfg(feature = "walk")]
pub mod address;
#[cfg(feature = "walk")]
pub mod canonical;
#[cfg(feature = "std")]
pub mod case;
#[cfg(feature = "walk")]
pub mod error;
#[cfg(feature = "alloc")]
pub mod file_type;
#[cfg(feature = "walk")]
pub mod hidden;
pub mod home;
#[cfg(feature = "walk")]
pub mod identity;
#[cfg(feature = "walk")]
pub mod io_error;
#[cfg(feature = "std")]
pub mod lexical;
#[cfg(feature = "walk")]
pub mod locator;
#[cfg(feature = "walk")]
pub mod path_rules;
#[cfg(feature = "std")]
pub mod resolve;
