// A maximizer that speaks version 1 of the `submax check --command` protocol: greedy under a
// cardinality constraint (ratio 1 - 1/e) and greedy-plus-max under a knapsack (ratio 1/2).
//
//     g++ -std=c++17 -O2 -o greedy greedy.cpp
//     submax check --command ./greedy --ratio 1-1/e
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

// Just enough JSON: escapes are not decoded, and true, false and null all read as absent.
struct Json {
    bool present = false;
    double number = 0;
    std::string text;
    std::vector<Json> items;        // of an array, or the values of an object
    std::vector<std::string> keys;  // of an object

    const Json& operator[](const std::string& key) const {
        static const Json absent;
        auto found = std::find(keys.begin(), keys.end(), key);
        return found == keys.end() ? absent : items[found - keys.begin()];
    }
};

char peek(const char*& at) {
    while (*at == ' ' || *at == '\t' || *at == '\r') ++at;
    if (!*at) throw std::runtime_error("the line ends inside a JSON value");
    return *at;
}

Json parse(const char*& at) {
    Json json;
    json.present = true;
    const char first = peek(at);
    if (first == '{' || first == '[') {
        for (++at; peek(at) != (first == '{' ? '}' : ']');) {
            if (first == '{') {
                json.keys.push_back(parse(at).text);
                if (peek(at) != ':') throw std::runtime_error("expected a colon");
                ++at;
            }
            json.items.push_back(parse(at));
            if (peek(at) == ',') ++at;
        }
        ++at;
    } else if (first == '"') {
        for (++at; *at != '"'; json.text += *at++) {
            if (*at == '\\') ++at;
            if (!*at) throw std::runtime_error("the line ends inside a string");
        }
        ++at;
    } else if (first == 't' || first == 'f' || first == 'n') {
        while (*at >= 'a' && *at <= 'z') ++at;
        json.present = false;
    } else {
        char* end;
        json.number = std::strtod(at, &end);
        if (end == at) throw std::runtime_error("expected a JSON value");
        at = end;
    }
    return json;
}

// Returns an absent value once the checker has closed the pipe.
Json receive() {
    std::string line;
    if (!std::getline(std::cin >> std::ws, line)) return {};
    const char* at = line.c_str();
    return parse(at);
}

void send(const char* key, const std::vector<int>& elements) {
    std::cout << "{\"" << key << "\": [";
    for (size_t i = 0; i < elements.size(); ++i) std::cout << (i ? ", " : "") << elements[i];
    std::cout << "]}" << std::endl;  // The checker waits for this line, so flush it.
}

double query(const std::vector<int>& elements) {
    send("query", elements);
    const Json reply = receive();
    if (!reply["value"].present) throw std::runtime_error("a query got no value");
    return reply["value"].number;
}

// A growing set and its value. In all three known kinds, elements offer amounts to items and f
// adds up the best offer to each item. Any other objective is left to the checker's oracle.
struct Selection {
    std::vector<int> elements;
    double value = 0;

    Selection(const Json& objective, int n) : offers(n) {
        const std::string& kind = objective["kind"].text;
        const auto& weights = objective["weights"].items;
        known = kind == "modular" || kind == "coverage" || kind == "facility_location";
        if (!known) value = query({});
        for (int u = 0; known && u < n; ++u) {
            if (kind == "modular") {
                offers[u][u] = weights.at(u).number;
            } else if (kind == "coverage") {
                for (const Json& item : objective["sets"].items.at(u).items) {
                    const auto index = static_cast<size_t>(item.number);
                    offers[u][index] = weights.empty() ? 1 : weights.at(index).number;
                }
            } else {
                const auto& row = objective["similarity"].items.at(u).items;
                for (size_t item = 0; item < row.size(); ++item) offers[u][item] = row[item].number;
            }
            for (auto [item, amount] : offers[u]) served.resize(std::max(served.size(), item + 1));
        }
    }

    std::vector<int> with(int u) const {
        std::vector<int> extended = elements;
        extended.push_back(u);
        return extended;
    }

    double gain(int u) const {
        if (!known) return query(with(u)) - value;
        double total = 0;
        for (auto [item, amount] : offers[u]) total += std::max(amount - served[item], 0.0);
        return total;
    }

    void add(int u, double its_gain) {
        elements.push_back(u);
        value += its_gain;
        for (auto [item, amount] : offers[u]) served[item] = std::max(served[item], amount);
    }

private:
    bool known;
    std::vector<std::map<size_t, double>> offers;
    std::vector<double> served;
};

// Density greedy, which also tries each prefix plus its fitting element of largest gain.
// With unit costs the two choices coincide, and this is plain greedy.
std::vector<int> maximize(Selection selection, const std::vector<double>& costs, double budget) {
    const int n = static_cast<int>(costs.size());
    std::vector<bool> taken(n);
    std::vector<double> gains(n);
    std::vector<int> best;
    double best_value = selection.value, spent = 0;
    auto density = [&](int u) { return costs[u] > 0 ? gains[u] / costs[u] : HUGE_VAL; };
    while (true) {
        int densest = -1, largest = -1;
        for (int u = 0; u < n; ++u) {
            if (taken[u] || spent + costs[u] > budget) continue;
            gains[u] = selection.gain(u);
            if (densest < 0 || density(u) > density(densest)) densest = u;
            if (largest < 0 || gains[u] > gains[largest]) largest = u;
        }
        if (densest < 0) return selection.value >= best_value ? selection.elements : best;
        if (selection.value + gains[largest] > best_value) {
            best = selection.with(largest);
            best_value = selection.value + gains[largest];
        }
        selection.add(densest, gains[densest]);
        taken[densest] = true;
        spent += costs[densest];
    }
}

int main() try {
    for (Json instance = receive(); instance.present; instance = receive()) {
        const Json& constraint = instance["constraint"];
        const bool knapsack = constraint["kind"].text == "knapsack";
        if (!knapsack && constraint["kind"].text != "cardinality") {
            std::cout << R"({"unsupported": "only cardinality and knapsack"})" << std::endl;
            continue;
        }
        const int n = static_cast<int>(instance["n"].number);
        std::vector<double> costs(n, 1);
        for (int u = 0; knapsack && u < n; ++u) costs[u] = constraint["costs"].items.at(u).number;
        const double budget = constraint[knapsack ? "budget" : "k"].number;
        send("elements", maximize(Selection(instance["objective"], n), costs, budget));
    }
} catch (const std::exception& error) {
    std::cerr << "greedy: " << error.what() << '\n';
    return 2;
}
