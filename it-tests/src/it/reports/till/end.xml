<end>!</end>
