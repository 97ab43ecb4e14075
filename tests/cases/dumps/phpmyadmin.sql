-- phpMyAdmin SQL Dump
-- version 5.2.1deb1+deb12u1
-- https://www.phpmyadmin.net/
--
-- Host: server
-- Generation Time: Dec 24, 2026 at 06:08 PM
-- Server version: 10.11.19-MariaDB-0+deb12u1
-- PHP Version: 8.2.37

SET SQL_MODE = "NO_AUTO_VALUE_ON_ZERO";
START TRANSACTION;
SET time_zone = "+00:00";


/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
/*!40101 SET @OLD_CHARACTER_SET_RESULTS=@@CHARACTER_SET_RESULTS */;
/*!40101 SET @OLD_COLLATION_CONNECTION=@@COLLATION_CONNECTION */;
/*!40101 SET NAMES utf8mb4 */;

--
-- Database: `shop`
--

DELIMITER $$
--
-- Procedures
--
CREATE DEFINER=`root`@`localhost` PROCEDURE `clear` ()   BEGIN DELETE FROM line; SELECT ';'; END$$

DELIMITER ;

-- --------------------------------------------------------

--
-- Stand-in structure for view `a_month`
-- (See below for the actual view)
--
CREATE TABLE `a_month` (
`month` varchar(64)
);

-- --------------------------------------------------------

--
-- Table structure for table `customer`
--

CREATE TABLE `customer` (
  `id` int(10) UNSIGNED NOT NULL,
  `name` varchar(80) NOT NULL COMMENT 'As on the */ invoice; it''s shown',
  `email` varchar(120) DEFAULT NULL,
  `tier` enum('new','it''s good','a,b') NOT NULL DEFAULT 'new',
  `credit` decimal(10,2) NOT NULL DEFAULT 0.50 CHECK (`credit` >= 0),
  `active` tinyint(1) DEFAULT 1,
  `note` text DEFAULT NULL,
  `created` timestamp NOT NULL DEFAULT current_timestamp() ON UPDATE current_timestamp()
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci COMMENT='Who buys';

--
-- Dumping data for table `customer`
--

INSERT INTO `customer` (`id`, `name`, `email`, `tier`, `credit`, `active`, `note`, `created`) VALUES
(0, 'Nobody', NULL, 'new', 0.00, 0, '', '2024-03-01 10:00:00'),
(1, 'O\'Brien', 'o@example.com', 'it\'s good', 12.50, 1, 'two\nlines\r\n	tab', '2024-03-01 10:00:00'),
(2, 'Győr 東京 😀', 'g@example.com', 'a,b', 99999999.99, 2, 'C:\\new\\', '2038-01-19 03:14:07');

-- --------------------------------------------------------

--
-- Table structure for table `empty`
--

CREATE TABLE `empty` (
  `a` int(11) DEFAULT NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;

-- --------------------------------------------------------

--
-- Table structure for table `line`
--

CREATE TABLE `line` (
  `order_id` bigint(20) NOT NULL,
  `position` smallint(6) NOT NULL,
  `price` decimal(8,2) DEFAULT NULL,
  `tripled` decimal(10,2) GENERATED ALWAYS AS (`price` * 3) STORED
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;

--
-- Dumping data for table `line`
--

INSERT INTO `line` (`order_id`, `position`, `price`) VALUES
(1, 1, 0.10),
(1, 2, 7.00);

-- --------------------------------------------------------

--
-- Stand-in structure for view `months`
-- (See below for the actual view)
--
CREATE TABLE `months` (
`month` varchar(64)
);

-- --------------------------------------------------------

--
-- Table structure for table `numbers`
--

CREATE TABLE `numbers` (
  `id` int(11) NOT NULL,
  `tiny` tinyint(4) DEFAULT NULL,
  `medium` mediumint(9) DEFAULT NULL,
  `big` bigint(20) DEFAULT NULL,
  `huge` bigint(20) UNSIGNED DEFAULT NULL,
  `padded` int(5) UNSIGNED ZEROFILL DEFAULT NULL,
  `money` decimal(19,4) DEFAULT NULL,
  `vast` decimal(65,30) DEFAULT NULL,
  `single` float DEFAULT NULL,
  `wide` double DEFAULT NULL,
  `flag` bit(1) DEFAULT b'1',
  `mask` bit(12) DEFAULT NULL,
  `all_bits` bit(64) DEFAULT NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;

--
-- Dumping data for table `numbers`
--

INSERT INTO `numbers` (`id`, `tiny`, `medium`, `big`, `huge`, `padded`, `money`, `vast`, `single`, `wide`, `flag`, `mask`, `all_bits`) VALUES
(1, -128, -8388608, -9223372036854775808, 1, 00042, -0.0001, 1.500000000000000000000000000000, 1.5, 0.30000000000000004, b'0', b'101000100111', b'0000000000000000000000000000000000000000000000000000000000000001'),
(2, 127, 8388607, 9223372036854775807, 18446744073709551615, 00000, 1234567.5000, 12345678901234567890123456789012345.123456789012345678901234567891, -32500000000, 1.7976931348623157e308, b'1', b'000001011100', b'0111111111111111111111111111111111111111111111111111111111111111'),
(3, NULL, NULL, NULL, NULL, NULL, 100.0000, NULL, NULL, 5e-324, NULL, b'000000000000', NULL);

-- --------------------------------------------------------

--
-- Table structure for table `order`
--

CREATE TABLE `order` (
  `id` bigint(20) NOT NULL,
  `customer_id` int(10) UNSIGNED NOT NULL,
  `odd ``name"` varchar(20) DEFAULT 'a\\b''c'
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;

--
-- Dumping data for table `order`
--

INSERT INTO `order` (`id`, `customer_id`, `odd ``name"`) VALUES
(1, 1, 'x'),
(9007199254740993, 2, NULL);

--
-- Triggers `order`
--
DELIMITER $$
CREATE TRIGGER `note_order` AFTER INSERT ON `order` FOR EACH ROW BEGIN
  
  INSERT INTO empty VALUES (1);
  INSERT INTO empty VALUES (2);
END
$$
DELIMITER ;

-- --------------------------------------------------------

--
-- Stand-in structure for view `spending`
-- (See below for the actual view)
--
CREATE TABLE `spending` (
`name` varchar(80)
,`half` decimal(24,4)
,`label` varchar(201)
);

-- --------------------------------------------------------

--
-- Table structure for table `strings`
--

CREATE TABLE `strings` (
  `id` int(11) NOT NULL,
  `body` longtext DEFAULT NULL,
  `code` char(5) DEFAULT NULL,
  `western` varchar(20) CHARACTER SET latin1 COLLATE latin1_swedish_ci DEFAULT NULL,
  `tags` set('a','b','c') DEFAULT NULL,
  `doc` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL CHECK (json_valid(`doc`)),
  `uid` uuid DEFAULT NULL,
  `raw` blob DEFAULT NULL,
  `fixed` binary(4) DEFAULT NULL,
  `place` point DEFAULT NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;

--
-- Dumping data for table `strings`
--

INSERT INTO `strings` (`id`, `body`, `code`, `western`, `tags`, `doc`, `uid`, `raw`, `fixed`, `place`) VALUES
(1, 'nul\0 sub\Z \"quotes\" \\% \\n \'); -- no comment /* nor this */ #;', '007', 'Müller €', 'a,c', '{\"a\": \"x\\\"y\", \"n\": 1.0}', '123e4567-e89b-12d3-a456-426614174000', 0x00ff275c220a0d1ac3a9c3e28280f09f98efbfbdeda080, 0x61000000, 0x000000000101000000000000000000f03f0000000000000040),
(2, 'NULL', '1e3', '', '', '1.0', NULL, '', 0x5c5c5c5c, NULL),
(3, '\nDELIMITER //\n\\', NULL, NULL, NULL, NULL, NULL, 0x706c61696e, NULL, NULL);

-- --------------------------------------------------------

--
-- Table structure for table `times`
--

CREATE TABLE `times` (
  `id` int(11) NOT NULL,
  `day` date DEFAULT NULL,
  `moment` datetime(6) DEFAULT NULL,
  `span` time DEFAULT NULL,
  `since` year(4) DEFAULT NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;

--
-- Dumping data for table `times`
--

INSERT INTO `times` (`id`, `day`, `moment`, `span`, `since`) VALUES
(1, '2024-02-29', '2024-02-29 23:59:59.999999', '-838:59:59', '1901'),
(2, '0000-00-00', '0000-00-00 00:00:00.000000', '00:00:00', '2155'),
(3, '2024-00-00', NULL, NULL, NULL);

-- --------------------------------------------------------

--
-- Structure for view `a_month`
--
DROP TABLE IF EXISTS `a_month`;

CREATE ALGORITHM=UNDEFINED DEFINER=`root`@`localhost` SQL SECURITY DEFINER VIEW `a_month`  AS SELECT `months`.`month` AS `month` FROM `months` LIMIT 0, 1 ;

-- --------------------------------------------------------

--
-- Structure for view `months`
--
DROP TABLE IF EXISTS `months`;

CREATE ALGORITHM=UNDEFINED DEFINER=`root`@`localhost` SQL SECURITY DEFINER VIEW `months`  AS SELECT date_format(`times`.`day`,'%M') AS `month` FROM `times` ;

-- --------------------------------------------------------

--
-- Structure for view `spending`
--
DROP TABLE IF EXISTS `spending`;

CREATE ALGORITHM=UNDEFINED DEFINER=`root`@`localhost` SQL SECURITY DEFINER VIEW `spending`  AS SELECT `c`.`name` AS `name`, count(`o`.`id`) / 2 AS `half`, concat(`c`.`name`,'-',`c`.`email`) AS `label` FROM (`customer` `c` left join `order` `o` on(`o`.`customer_id` = `c`.`id`)) GROUP BY `c`.`id` ;

--
-- Indexes for dumped tables
--

--
-- Indexes for table `customer`
--
ALTER TABLE `customer`
  ADD PRIMARY KEY (`id`),
  ADD UNIQUE KEY `email` (`email`),
  ADD KEY `by_name` (`name`(10));
ALTER TABLE `customer` ADD FULLTEXT KEY `by_note` (`note`);

--
-- Indexes for table `line`
--
ALTER TABLE `line`
  ADD PRIMARY KEY (`order_id`,`position`);

--
-- Indexes for table `numbers`
--
ALTER TABLE `numbers`
  ADD PRIMARY KEY (`id`);

--
-- Indexes for table `order`
--
ALTER TABLE `order`
  ADD PRIMARY KEY (`id`),
  ADD KEY `by_name` (`odd ``name"`,`id` DESC),
  ADD KEY `order_customer` (`customer_id`);

--
-- Indexes for table `strings`
--
ALTER TABLE `strings`
  ADD PRIMARY KEY (`id`);

--
-- Indexes for table `times`
--
ALTER TABLE `times`
  ADD PRIMARY KEY (`id`);

--
-- AUTO_INCREMENT for dumped tables
--

--
-- AUTO_INCREMENT for table `customer`
--
ALTER TABLE `customer`
  MODIFY `id` int(10) UNSIGNED NOT NULL AUTO_INCREMENT, AUTO_INCREMENT=100;

--
-- AUTO_INCREMENT for table `order`
--
ALTER TABLE `order`
  MODIFY `id` bigint(20) NOT NULL AUTO_INCREMENT, AUTO_INCREMENT=9007199254740994;

--
-- Constraints for dumped tables
--

--
-- Constraints for table `line`
--
ALTER TABLE `line`
  ADD CONSTRAINT `line_ibfk_1` FOREIGN KEY (`order_id`) REFERENCES `order` (`id`);

--
-- Constraints for table `order`
--
ALTER TABLE `order`
  ADD CONSTRAINT `order_customer` FOREIGN KEY (`customer_id`) REFERENCES `customer` (`id`) ON DELETE CASCADE;
COMMIT;

/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
/*!40101 SET CHARACTER_SET_RESULTS=@OLD_CHARACTER_SET_RESULTS */;
/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;
