//! Every integer assignment of the unknown charges of a model.
