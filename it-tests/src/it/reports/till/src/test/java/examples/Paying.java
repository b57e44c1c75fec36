package examples;

/** ${snippet title=Paying, includeDeclaration=false} */
class Paying {
    private int coins;
}
