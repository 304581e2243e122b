//! The formatter and the two servers, driven from outside as an editor drives them.

mod connection;
mod debug_adapter;
mod debug_client;
mod fmt;
mod language_client;
mod language_server;
