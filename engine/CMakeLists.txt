symprove_layer(engine . USES fmt::fmt Threads::Threads)
