"""A package, so that one browser and one installation last exactly as long as these tests."""
